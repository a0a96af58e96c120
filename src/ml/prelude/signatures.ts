// The standard library, as far as types go. Each line gives the names that share a type.
// `npm run compare:ocaml` checks every one against OCaml's own.

export interface ModuleSource {
  /** Type and exception declarations, in ML. */
  readonly declarations?: string;
  /** Its abstract types whose values can be changed in place. */
  readonly mutableTypes?: readonly string[];
  readonly values: string;
}

/** What remains with `prelude: false`: the data types of the language, and what a minus sign means. */
export const CORE: ModuleSource = {
  declarations: `
    type 'a ref = { mutable contents : 'a }
    type ('a, 'b) result = Ok of 'a | Error of 'b
    exception Match_failure of (string * int * int) exception Assert_failure of (string * int * int)
    exception Not_found exception Failure of string exception Invalid_argument of string exception Division_by_zero
    exception End_of_file exception Sys_error of string exception Stack_overflow exception Out_of_memory
    exception Sys_blocked_io exception Undefined_recursive_module of (string * int * int)`,
  values: `
    ~- ~+ : int -> int
    ~-. ~+. : float -> float`,
};

export const STDLIB: ModuleSource = {
  declarations: `
    exception Exit
    type in_channel type out_channel
    type fpclass = FP_normal | FP_subnormal | FP_zero | FP_infinite | FP_nan
    type open_flag = Open_rdonly | Open_wronly | Open_append | Open_creat | Open_trunc | Open_excl | Open_binary | Open_text | Open_nonblock
    type ('a, 'b, 'c, 'd) format4 = ('a, 'b, 'c, 'c, 'c, 'd) format6
    type ('a, 'b, 'c) format = ('a, 'b, 'c, 'c) format4`,
  values: `
    raise raise_notrace : exn -> 'a
    failwith invalid_arg : string -> 'a
    = <> < > <= >= == != : 'a -> 'a -> bool
    compare : 'a -> 'a -> int
    min max : 'a -> 'a -> 'a
    not : bool -> bool
    && & || or : bool -> bool -> bool
    |> : 'a -> ('a -> 'b) -> 'b
    @@ : ('a -> 'b) -> 'a -> 'b
    + - * / mod land lor lxor lsl lsr asr : int -> int -> int
    succ pred abs lnot : int -> int
    max_int min_int __LINE__ : int
    __LOC__ __FILE__ __MODULE__ __FUNCTION__ : string
    __POS__ : string * int * int * int
    __LOC_OF__ : 'a -> string * 'a
    __LINE_OF__ : 'a -> int * 'a
    __POS_OF__ : 'a -> (string * int * int * int) * 'a
    +. -. *. /. ** atan2 hypot copysign mod_float : float -> float -> float
    sqrt exp log log10 expm1 log1p cos sin tan acos asin atan cosh sinh tanh ceil floor abs_float : float -> float
    acosh asinh atanh : float -> float
    frexp : float -> float * int
    ldexp : float -> int -> float
    modf : float -> float * float
    float float_of_int : int -> float
    truncate int_of_float : float -> int
    infinity neg_infinity nan max_float min_float epsilon_float : float
    classify_float : float -> fpclass
    ^ : string -> string -> string
    int_of_char : char -> int
    char_of_int : int -> char
    ignore : 'a -> unit
    string_of_bool : bool -> string
    bool_of_string : string -> bool
    bool_of_string_opt : string -> bool option
    string_of_int : int -> string
    int_of_string : string -> int
    int_of_string_opt : string -> int option
    string_of_float : float -> string
    float_of_string : string -> float
    float_of_string_opt : string -> float option
    valid_float_lexem : string -> string
    fst : 'a * 'b -> 'a
    snd : 'a * 'b -> 'b
    @ : 'a list -> 'a list -> 'a list
    stdin : in_channel
    stdout stderr : out_channel
    print_char prerr_char : char -> unit
    print_string print_endline prerr_string prerr_endline : string -> unit
    print_bytes prerr_bytes : bytes -> unit
    print_int prerr_int : int -> unit
    print_float prerr_float : float -> unit
    print_newline prerr_newline flush_all do_at_exit : unit -> unit
    read_line : unit -> string
    read_int : unit -> int
    read_int_opt : unit -> int option
    read_float : unit -> float
    read_float_opt : unit -> float option
    open_out open_out_bin : string -> out_channel
    open_out_gen : open_flag list -> int -> string -> out_channel
    flush close_out close_out_noerr : out_channel -> unit
    output_char : out_channel -> char -> unit
    output_string : out_channel -> string -> unit
    output_bytes : out_channel -> bytes -> unit
    output : out_channel -> bytes -> int -> int -> unit
    output_substring : out_channel -> string -> int -> int -> unit
    output_byte output_binary_int seek_out : out_channel -> int -> unit
    output_value : out_channel -> 'a -> unit
    pos_out out_channel_length : out_channel -> int
    open_in open_in_bin : string -> in_channel
    open_in_gen : open_flag list -> int -> string -> in_channel
    input_char : in_channel -> char
    input_line : in_channel -> string
    input : in_channel -> bytes -> int -> int -> int
    really_input unsafe_really_input : in_channel -> bytes -> int -> int -> unit
    really_input_string : in_channel -> int -> string
    input_byte input_binary_int pos_in in_channel_length : in_channel -> int
    input_value : in_channel -> 'a
    seek_in : in_channel -> int -> unit
    close_in close_in_noerr : in_channel -> unit
    set_binary_mode_out : out_channel -> bool -> unit
    set_binary_mode_in : in_channel -> bool -> unit
    ref : 'a -> 'a ref
    ! : 'a ref -> 'a
    := : 'a ref -> 'a -> unit
    incr decr : int ref -> unit
    string_of_format : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> string
    format_of_string : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
    ^^ : ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('f, 'b, 'c, 'e, 'g, 'h) format6 -> ('a, 'b, 'c, 'd, 'g, 'h) format6
    exit : int -> 'a
    at_exit : (unit -> unit) -> unit`,
};

/** Values of OCaml's that cannot be called without a label, so that using one is refused by name. */
export const LABELLED: Readonly<Record<string, string>> = {
  Option: "value fold to_result",
  Result: "value fold equal compare",
  Either: "map fold iter for_all equal compare",
  Fun: "protect",
  String: "starts_with ends_with",
  Bytes: "starts_with ends_with",
  Filename: "chop_suffix_opt",
  Format: "pp_print_result pp_print_either pp_print_custom_break set_geometry pp_set_geometry",
};
