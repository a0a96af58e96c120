// The prelude's modules for text, in the form that signatures.ts describes.
import type { ModuleSource } from "./signatures.js";

/** What `String` and `Bytes` have in common, for the text type `s`. */
const characters = (s: string) => `
    make : int -> char -> ${s}
    init : int -> (int -> char) -> ${s}
    empty : ${s}
    length : ${s} -> int
    get unsafe_get : ${s} -> int -> char
    set unsafe_set : bytes -> int -> char -> unit
    create : int -> bytes
    fill unsafe_fill : bytes -> int -> int -> char -> unit
    blit unsafe_blit : ${s} -> int -> bytes -> int -> int -> unit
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
    of_seq : char Seq.t -> t
    get_uint8 get_int8 get_uint16_ne get_uint16_be get_uint16_le get_int16_ne get_int16_be get_int16_le : ${s} -> int -> int
    get_int32_ne get_int32_be get_int32_le : ${s} -> int -> int32
    get_int64_ne get_int64_be get_int64_le : ${s} -> int -> int64`;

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
    extend : bytes -> int -> int -> bytes
    blit_string unsafe_blit_string : string -> int -> bytes -> int -> int -> unit
    set_uint8 set_int8 set_uint16_ne set_uint16_be set_uint16_le set_int16_ne set_int16_be set_int16_le : bytes -> int -> int -> unit
    set_int32_ne set_int32_be set_int32_le : bytes -> int -> int32 -> unit
    set_int64_ne set_int64_be set_int64_le : bytes -> int -> int64 -> unit`,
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
  Uchar: {
    declarations: "type t",
    values: `
    min max bom rep : t
    succ pred : t -> t
    is_valid : int -> bool
    of_int unsafe_of_int : int -> t
    to_int hash : t -> int
    is_char : t -> bool
    of_char : char -> t
    to_char unsafe_to_char : t -> char
    equal : t -> t -> bool
    compare : t -> t -> int`,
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
    add_subbytes : t -> bytes -> int -> int -> unit
    add_substitute : t -> (string -> string) -> string -> unit
    add_utf_8_uchar add_utf_16le_uchar add_utf_16be_uchar : t -> Uchar.t -> unit
    add_uint8 add_int8 add_uint16_ne add_uint16_be add_uint16_le add_int16_ne add_int16_be add_int16_le : t -> int -> unit
    add_int32_ne add_int32_be add_int32_le : t -> int32 -> unit
    add_int64_ne add_int64_be add_int64_le : t -> int64 -> unit
    blit : t -> int -> bytes -> int -> int -> unit
    to_seqi : t -> (int * char) Seq.t
    add_buffer : t -> t -> unit
    add_channel : t -> in_channel -> int -> unit
    to_seq : t -> char Seq.t
    add_seq : t -> char Seq.t -> unit
    of_seq : char Seq.t -> t`,
  },
};
