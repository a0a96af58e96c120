// The prelude's modules for numbers and other simple values, in the form that signatures.ts describes.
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

const sizedIntegers = (n: string, own: string): ModuleSource => ({
  declarations: `type t = ${n}`,
  values: `${integers(n)}${ordered("t")}
    of_int : int -> ${n}
    to_int : ${n} -> int
    unsigned_to_int : ${n} -> int option
    unsigned_div unsigned_rem : ${n} -> ${n} -> ${n}
    unsigned_compare : t -> t -> int
    of_string : string -> ${n}
    of_string_opt : string -> ${n} option
    format : string -> ${n} -> string${own}`,
});

export const NUMBERS: Record<string, ModuleSource> = {
  Int: { declarations: "type t = int", values: integers("int") + ordered("int") },
  Int32: sizedIntegers(
    "int32",
    `
    bits_of_float : float -> int32
    float_of_bits : int32 -> float`,
  ),
  Int64: sizedIntegers(
    "int64",
    `
    bits_of_float : float -> int64
    float_of_bits : int64 -> float
    of_int32 : int32 -> int64
    to_int32 : int64 -> int32
    of_nativeint : nativeint -> int64
    to_nativeint : int64 -> nativeint`,
  ),
  Nativeint: sizedIntegers(
    "nativeint",
    `
    size : int
    of_int32 : int32 -> nativeint
    to_int32 : nativeint -> int32`,
  ),
  Float: {
    declarations: "type t = float type nonrec fpclass = fpclass",
    values: `
    equal : t -> t -> bool
    compare : t -> t -> int
    min min_num max_num : t -> t -> t
    hash : t -> int
    zero one minus_one infinity neg_infinity nan pi max_float min_float epsilon : float
    neg abs sqrt cbrt exp log log10 log2 cos sin tan acos asin atan cosh sinh tanh trunc round ceil floor : float -> float
    succ pred exp2 expm1 log1p acosh asinh atanh erf erfc : float -> float
    max add sub mul div rem pow atan2 hypot next_after copy_sign : float -> float -> float
    fma : float -> float -> float -> float
    min_max min_max_num : float -> float -> float * float
    is_finite is_infinite is_nan is_integer sign_bit : float -> bool
    classify_float : float -> fpclass
    frexp : float -> float * int
    ldexp : float -> int -> float
    modf : float -> float * float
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
    equal && || : bool -> bool -> bool
    compare : bool -> bool -> int
    to_int : bool -> int
    to_float : bool -> float
    to_string : bool -> string`,
  },
  Unit: {
    declarations: "type t = unit",
    values: `
    equal : t -> t -> bool
    compare : t -> t -> int
    to_string : t -> string`,
  },
  Fun: {
    declarations: "exception Finally_raised of exn",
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
    nativeint : Nativeint.t -> Nativeint.t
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
    int32 : t -> Int32.t -> Int32.t
    int64 : t -> Int64.t -> Int64.t
    nativeint : t -> Nativeint.t -> Nativeint.t
    float : t -> float -> float
    bool : t -> bool`,
  },
};
