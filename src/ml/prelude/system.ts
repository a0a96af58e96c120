// The prelude's modules for numbers, functions and the system, in the form that signatures.ts describes.
import type { ModuleSource } from "./signatures.js";

const integers = (n: string): string => `
    zero one minus_one max_int min_int : ${n}
    neg abs succ pred lognot : ${n} -> ${n}
    add sub mul div rem logand logor logxor : ${n} -> ${n} -> ${n}
    shift_left shift_right shift_right_logical : ${n} -> int -> ${n}
    to_float : ${n} -> float
    of_float : float -> ${n}
    to_string : ${n} -> string`;

const ordered = (n: string): string => `
    equal : ${n} -> ${n} -> bool
    compare : ${n} -> ${n} -> int
    min max : ${n} -> ${n} -> ${n}`;

const sizedIntegers = (n: string): ModuleSource => ({
  declarations: `type t = ${n}`,
  values: `${integers(n)}${ordered("t")}
    of_int : int -> ${n}
    to_int : ${n} -> int
    of_string : string -> ${n}`,
});

export const SYSTEM: Record<string, ModuleSource> = {
  Int: { declarations: "type t = int", values: integers("int") + ordered("int") },
  Int32: sizedIntegers("int32"),
  Int64: sizedIntegers("int64"),
  Float: {
    declarations: "type t = float",
    values: `
    equal : t -> t -> bool
    compare : t -> t -> int
    min : t -> t -> t
    zero one minus_one infinity neg_infinity nan pi max_float min_float epsilon : float
    neg abs sqrt cbrt exp log log10 log2 cos sin tan acos asin atan cosh sinh tanh trunc round ceil floor : float -> float
    max add sub mul div rem pow atan2 hypot : float -> float -> float
    is_finite is_nan is_integer : float -> bool
    of_int : int -> float
    to_int : float -> int
    of_string : string -> float
    of_string_opt : string -> float option
    to_string : float -> string`,
  },
  Bool: {
    declarations: "type t = bool",
    values: `
    not : bool -> bool
    equal : bool -> bool -> bool
    compare : bool -> bool -> int
    to_int : bool -> int
    to_string : bool -> string`,
  },
  Fun: {
    values: `
    id : 'a -> 'a
    const : 'a -> 'b -> 'a
    flip : ('a -> 'b -> 'c) -> 'b -> 'a -> 'c
    negate : ('a -> bool) -> 'a -> bool`,
  },
  Random: {
    values: `
    init : int -> unit
    full_init : int array -> unit
    self_init : unit -> unit
    bits : unit -> int
    int full_int : int -> int
    int32 : Int32.t -> Int32.t
    int64 : Int64.t -> Int64.t
    float : float -> float
    bool : unit -> bool
    get_state : unit -> Random.State.t
    set_state : Random.State.t -> unit`,
  },
  "Random.State": {
    declarations: "type t",
    mutableTypes: ["t"],
    values: `
    make : int array -> t
    make_self_init : unit -> t
    copy : t -> t
    bits : t -> int
    int full_int : t -> int -> int
    float : t -> float -> float
    bool : t -> bool`,
  },
  Sys: {
    declarations: "exception Break",
    values: `
    argv : string array
    executable_name os_type ocaml_version : string
    file_exists is_directory : string -> bool
    remove chdir : string -> unit
    rename : string -> string -> unit
    getenv : string -> string
    getenv_opt : string -> string option
    command : string -> int
    time : unit -> float
    getcwd : unit -> string
    readdir : string -> string array
    interactive : bool ref
    unix win32 big_endian : bool
    word_size int_size max_string_length max_array_length : int
    catch_break : bool -> unit
    opaque_identity : 'a -> 'a`,
  },
  Printexc: {
    values: `
    to_string to_string_default : exn -> string
    print catch : ('a -> 'b) -> 'a -> 'b
    print_backtrace : out_channel -> unit
    get_backtrace : unit -> string
    record_backtrace : bool -> unit
    backtrace_status : unit -> bool
    register_printer : (exn -> string option) -> unit`,
  },
};
