// The prelude's modules for text and printing, in the form that signatures.ts describes.
import type { ModuleSource } from "./signatures.js";

/** What `String` and `Bytes` have in common, for the text type `s`. */
const characters = (s: string) => `
    make : int -> char -> ${s}
    init : int -> (int -> char) -> ${s}
    empty : ${s}
    length : ${s} -> int
    get unsafe_get : ${s} -> int -> char
    set : bytes -> int -> char -> unit
    create : int -> bytes
    fill : bytes -> int -> int -> char -> unit
    blit : ${s} -> int -> bytes -> int -> int -> unit
    concat : ${s} -> ${s} list -> ${s}
    cat : ${s} -> ${s} -> ${s}
    equal : t -> t -> bool
    compare : t -> t -> int
    contains : ${s} -> char -> bool
    contains_from rcontains_from : ${s} -> int -> char -> bool
    sub : ${s} -> int -> int -> ${s}
    split_on_char : char -> ${s} -> ${s} list
    map : (char -> char) -> ${s} -> ${s}
    mapi : (int -> char -> char) -> ${s} -> ${s}
    fold_left : ('a -> char -> 'a) -> 'a -> ${s} -> 'a
    fold_right : (char -> 'a -> 'a) -> ${s} -> 'a -> 'a
    for_all exists : (char -> bool) -> ${s} -> bool
    copy trim escaped uppercase lowercase capitalize uncapitalize : ${s} -> ${s}
    uppercase_ascii lowercase_ascii capitalize_ascii uncapitalize_ascii : ${s} -> ${s}
    iter : (char -> unit) -> ${s} -> unit
    iteri : (int -> char -> unit) -> ${s} -> unit
    index rindex : ${s} -> char -> int
    index_opt rindex_opt : ${s} -> char -> int option
    index_from rindex_from : ${s} -> int -> char -> int
    index_from_opt rindex_from_opt : ${s} -> int -> char -> int option
    to_seq : t -> char Seq.t
    to_seqi : t -> (int * char) Seq.t
    of_seq : char Seq.t -> t`;

/** What `Printf` and `Format` have in common, for what they write to. */
const printing = (channel: string) => `
    printf eprintf : ('a, ${channel}, unit) format -> 'a
    fprintf : ${channel} -> ('a, ${channel}, unit) format -> 'a
    sprintf : ('a, unit, string) format -> 'a
    ksprintf : (string -> 'd) -> ('b, unit, string, 'd) format4 -> 'b
    kfprintf : (${channel} -> 'd) -> ${channel} -> ('a, ${channel}, unit, 'd) format4 -> 'a`;

export const TEXT: Record<string, ModuleSource> = {
  String: {
    declarations: "type t = string",
    values: `${characters("string")}
    of_bytes : bytes -> string
    to_bytes : string -> bytes`,
  },
  Bytes: {
    declarations: "type t = bytes",
    values: `${characters("bytes")}
    of_string unsafe_of_string : string -> bytes
    to_string unsafe_to_string : bytes -> string
    sub_string : bytes -> int -> int -> string
    blit_string : string -> int -> bytes -> int -> int -> unit`,
  },
  Char: {
    declarations: "type t = char",
    values: `
    code : char -> int
    chr unsafe_chr : int -> char
    escaped : char -> string
    lowercase uppercase lowercase_ascii uppercase_ascii : char -> char
    compare : t -> t -> int
    equal : t -> t -> bool`,
  },
  Buffer: {
    declarations: "type t",
    mutableTypes: ["t"],
    values: `
    create : int -> t
    contents : t -> string
    to_bytes : t -> bytes
    sub : t -> int -> int -> string
    nth : t -> int -> char
    length : t -> int
    clear reset : t -> unit
    truncate : t -> int -> unit
    output_buffer : out_channel -> t -> unit
    add_char : t -> char -> unit
    add_string : t -> string -> unit
    add_bytes : t -> bytes -> unit
    add_substring : t -> string -> int -> int -> unit
    add_buffer : t -> t -> unit
    add_channel : t -> in_channel -> int -> unit
    to_seq : t -> char Seq.t
    add_seq : t -> char Seq.t -> unit
    of_seq : char Seq.t -> t`,
  },
  Printf: {
    values: `${printing("out_channel")}
    kprintf : (string -> 'b) -> ('a, unit, string, 'b) format4 -> 'a
    bprintf : Buffer.t -> ('a, Buffer.t, unit) format -> 'a
    ifprintf : 'b -> ('a, 'b, 'c, unit) format4 -> 'a`,
  },
  Format: {
    declarations: "type formatter",
    values: `${printing("formatter")}
    asprintf : ('a, formatter, unit, string) format4 -> 'a
    kasprintf : (string -> 'a) -> ('b, formatter, unit, 'a) format4 -> 'b
    std_formatter err_formatter str_formatter : formatter
    flush_str_formatter : unit -> string
    formatter_of_buffer : Buffer.t -> formatter
    formatter_of_out_channel : out_channel -> formatter
    pp_print_list : (formatter -> 'a -> unit) -> formatter -> 'a list -> unit
    pp_print_option : (formatter -> 'a -> unit) -> formatter -> 'a option -> unit
    print_string : string -> unit
    print_int open_box : int -> unit
    print_float : float -> unit
    print_char : char -> unit
    print_bool : bool -> unit
    print_newline print_space print_cut print_flush close_box : unit -> unit
    pp_print_string : formatter -> string -> unit
    pp_print_int pp_open_box : formatter -> int -> unit
    pp_print_float : formatter -> float -> unit
    pp_print_char : formatter -> char -> unit
    pp_print_bool : formatter -> bool -> unit
    pp_print_newline pp_print_space pp_print_cut pp_print_flush pp_close_box pp_force_newline : formatter -> unit -> unit`,
  },
};
