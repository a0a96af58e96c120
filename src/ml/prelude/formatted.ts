// The prelude's modules that print and scan by formats, in the form that signatures.ts describes.
import type { ModuleSource } from "./signatures.js";

/** What `Printf` and `Format` have in common, for what they write to. */
const printing = (channel: string) => `
    printf eprintf : ('a, ${channel}, unit) format -> 'a
    fprintf : ${channel} -> ('a, ${channel}, unit) format -> 'a
    sprintf : ('a, unit, string) format -> 'a
    ksprintf kprintf : (string -> 'd) -> ('b, unit, string, 'd) format4 -> 'b
    kfprintf : (${channel} -> 'd) -> ${channel} -> ('a, ${channel}, unit, 'd) format4 -> 'a`;

export const FORMATTED: Record<string, ModuleSource> = {
  Printf: {
    values: `${printing("out_channel")}
    bprintf ibprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
    kbprintf ikbprintf : (Buffer.t -> 'd) -> Buffer.t -> ('a, Buffer.t, unit, 'd) format4 -> 'a
    ifprintf : 'b -> ('a, 'b, 'c, unit) format4 -> 'a
    ikfprintf : ('b -> 'd) -> 'b -> ('a, 'b, 'c, 'd) format4 -> 'a`,
  },
  Format: {
    declarations: "type formatter",
    values: `${printing("formatter")}
    asprintf : ('a, formatter, unit, string) format4 -> 'a
    dprintf : ('a, formatter, unit, formatter -> unit) format4 -> 'a
    ifprintf : formatter -> ('a, formatter, unit) format -> 'a
    bprintf : Buffer.t -> ('a, formatter, unit) format -> 'a
    kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
    kdprintf : ((formatter -> unit) -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
    ikfprintf : (formatter -> 'a) -> formatter -> ('b, formatter, unit, 'a) format4 -> 'b
    std_formatter err_formatter str_formatter : formatter
    stdbuf : Buffer.t
    flush_str_formatter get_ellipsis_text : unit -> string
    formatter_of_buffer : Buffer.t -> formatter
    formatter_of_out_channel : out_channel -> formatter
    make_formatter : (string -> int -> int -> unit) -> (unit -> unit) -> formatter
    print_string set_ellipsis_text : string -> unit
    print_bytes : bytes -> unit
    print_as : int -> string -> unit
    print_float : float -> unit
    print_char : char -> unit
    print_bool set_tags set_print_tags set_mark_tags : bool -> unit
    print_int open_box open_vbox open_hvbox open_hovbox set_margin set_max_indent set_max_boxes : int -> unit
    print_newline print_space print_cut print_flush print_if_newline force_newline : unit -> unit
    open_hbox close_box open_tbox close_tbox set_tab print_tab : unit -> unit
    print_break print_tbreak : int -> int -> unit
    get_margin get_max_indent get_max_boxes : unit -> int
    over_max_boxes get_print_tags get_mark_tags : unit -> bool
    set_formatter_out_channel : out_channel -> unit
    pp_print_string pp_print_text pp_set_ellipsis_text : formatter -> string -> unit
    pp_print_bytes : formatter -> bytes -> unit
    pp_print_as : formatter -> int -> string -> unit
    pp_print_float : formatter -> float -> unit
    pp_print_char : formatter -> char -> unit
    pp_print_bool pp_set_tags pp_set_print_tags pp_set_mark_tags : formatter -> bool -> unit
    pp_print_int pp_open_box pp_open_vbox pp_open_hvbox pp_open_hovbox : formatter -> int -> unit
    pp_set_margin pp_set_max_indent pp_set_max_boxes : formatter -> int -> unit
    pp_print_newline pp_print_space pp_print_cut pp_print_flush pp_print_if_newline pp_force_newline : formatter -> unit -> unit
    pp_open_hbox pp_close_box pp_open_tbox pp_close_tbox pp_set_tab pp_print_tab : formatter -> unit -> unit
    pp_print_break pp_print_tbreak : formatter -> int -> int -> unit
    pp_get_margin pp_get_max_indent pp_get_max_boxes : formatter -> unit -> int
    pp_over_max_boxes pp_get_print_tags pp_get_mark_tags : formatter -> unit -> bool
    pp_get_ellipsis_text : formatter -> unit -> string
    pp_set_formatter_out_channel : formatter -> out_channel -> unit
    pp_print_list : (formatter -> 'a -> unit) -> formatter -> 'a list -> unit
    pp_print_seq : (formatter -> 'a -> unit) -> formatter -> 'a Seq.t -> unit
    pp_print_option : (formatter -> 'a -> unit) -> formatter -> 'a option -> unit`,
  },
  Scanf: {
    declarations: `
    type ('a, 'b, 'c, 'd) scanner = ('a, Scanning.in_channel, 'b, 'c, 'a -> 'd, 'd) format6 -> 'c
    exception Scan_failure of string`,
    values: `
    scanf : ('a, 'b, 'c, 'd) scanner
    sscanf : string -> ('a, 'b, 'c, 'd) scanner
    fscanf : in_channel -> ('a, 'b, 'c, 'd) scanner
    bscanf : Scanning.in_channel -> ('a, 'b, 'c, 'd) scanner
    ksscanf : string -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
    kfscanf : in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
    kscanf : Scanning.in_channel -> (Scanning.in_channel -> exn -> 'd) -> ('a, 'b, 'c, 'd) scanner
    sscanf_format : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
    bscanf_format : Scanning.in_channel -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> (('a, 'b, 'c, 'd, 'e, 'f) format6 -> 'g) -> 'g
    format_from_string : string -> ('a, 'b, 'c, 'd, 'e, 'f) format6 -> ('a, 'b, 'c, 'd, 'e, 'f) format6
    unescaped : string -> string`,
  },
  "Scanf.Scanning": {
    declarations: "type in_channel type scanbuf = in_channel type file_name = string",
    mutableTypes: ["in_channel"],
    values: `
    stdin stdib : in_channel
    open_in open_in_bin from_file : file_name -> in_channel
    from_file_bin from_string : string -> in_channel
    from_function : (unit -> char) -> in_channel
    from_channel : Stdlib.in_channel -> in_channel
    close_in : in_channel -> unit
    end_of_input beginning_of_input : in_channel -> bool
    name_of_input : in_channel -> string`,
  },
};
