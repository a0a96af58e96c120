// The prelude's modules for files, the command line and the system, in the form that signatures.ts describes.
import type { ModuleSource } from "./signatures.js";

export const SYSTEM: Record<string, ModuleSource> = {
  Sys: {
    declarations: `
    exception Break
    type backend_type = Native | Bytecode | Other of string
    type signal_behavior = Signal_default | Signal_ignore | Signal_handle of (int -> unit)`,
    values: `
    argv : string array
    executable_name os_type ocaml_version : string
    file_exists is_directory : string -> bool
    remove chdir rmdir : string -> unit
    mkdir : string -> int -> unit
    rename : string -> string -> unit
    getenv : string -> string
    getenv_opt : string -> string option
    command : string -> int
    time : unit -> float
    getcwd : unit -> string
    readdir : string -> string array
    interactive : bool ref
    unix win32 cygwin big_endian : bool
    word_size int_size max_string_length max_array_length max_floatarray_length : int
    backend_type : backend_type
    signal : int -> signal_behavior -> signal_behavior
    set_signal : int -> signal_behavior -> unit
    sigabrt sigalrm sigfpe sighup sigill sigint sigkill sigpipe sigquit sigsegv sigterm sigusr1 sigusr2 sigchld : int
    sigcont sigstop sigtstp sigttin sigttou sigvtalrm sigprof sigbus sigpoll sigsys sigtrap sigurg sigxcpu sigxfsz : int
    catch_break : bool -> unit
    opaque_identity : 'a -> 'a`,
  },
  Filename: {
    values: `
    current_dir_name parent_dir_name dir_sep null temp_dir_name : string
    concat chop_suffix temp_file : string -> string -> string
    is_relative is_implicit : string -> bool
    check_suffix : string -> string -> bool
    extension remove_extension chop_extension basename dirname quote : string -> string
    quote_command : string -> string list -> string
    open_temp_file : string -> string -> string * out_channel
    get_temp_dir_name : unit -> string
    set_temp_dir_name : string -> unit`,
  },
  Arg: {
    declarations: `
    type spec =
      | Unit of (unit -> unit) | Bool of (bool -> unit) | Set of bool ref | Clear of bool ref
      | String of (string -> unit) | Set_string of string ref | Int of (int -> unit) | Set_int of int ref
      | Float of (float -> unit) | Set_float of float ref | Tuple of spec list | Symbol of string list * (string -> unit)
      | Rest of (string -> unit) | Rest_all of (string list -> unit) | Expand of (string -> string array)
    type key = string type doc = string type usage_msg = string type anon_fun = string -> unit
    exception Help of string exception Bad of string`,
    values: `
    parse parse_expand : (key * spec * doc) list -> anon_fun -> usage_msg -> unit
    parse_dynamic : (key * spec * doc) list ref -> anon_fun -> usage_msg -> unit
    parse_argv : string array -> (key * spec * doc) list -> anon_fun -> usage_msg -> unit
    parse_argv_dynamic : string array -> (key * spec * doc) list ref -> anon_fun -> string -> unit
    usage : (key * spec * doc) list -> usage_msg -> unit
    usage_string : (key * spec * doc) list -> usage_msg -> string
    align : (key * spec * doc) list -> (key * spec * doc) list
    current : int ref
    read_arg read_arg0 : string -> string array
    write_arg write_arg0 : string -> string array -> unit`,
  },
  Lexing: {
    declarations: `
    type position = { pos_fname : string; pos_lnum : int; pos_bol : int; pos_cnum : int }
    type lexbuf = {
      refill_buff : lexbuf -> unit; mutable lex_buffer : bytes; mutable lex_buffer_len : int; mutable lex_abs_pos : int;
      mutable lex_start_pos : int; mutable lex_curr_pos : int; mutable lex_last_pos : int; mutable lex_last_action : int;
      mutable lex_eof_reached : bool; mutable lex_mem : int array; mutable lex_start_p : position; mutable lex_curr_p : position
    }`,
    values: `
    dummy_pos : position
    from_channel : in_channel -> lexbuf
    from_string : string -> lexbuf
    from_function : (bytes -> int -> int) -> lexbuf
    set_position : lexbuf -> position -> unit
    set_filename : lexbuf -> string -> unit
    with_positions : lexbuf -> bool
    lexeme : lexbuf -> string
    lexeme_char sub_lexeme_char : lexbuf -> int -> char
    lexeme_start lexeme_end : lexbuf -> int
    lexeme_start_p lexeme_end_p : lexbuf -> position
    sub_lexeme : lexbuf -> int -> int -> string
    new_line flush_input : lexbuf -> unit`,
  },
  Printexc: {
    values: `
    to_string to_string_default exn_slot_name : exn -> string
    use_printers : exn -> string option
    exn_slot_id : exn -> int
    print catch : ('a -> 'b) -> 'a -> 'b
    print_backtrace : out_channel -> unit
    get_backtrace : unit -> string
    record_backtrace : bool -> unit
    backtrace_status : unit -> bool
    register_printer : (exn -> string option) -> unit`,
  },
};
