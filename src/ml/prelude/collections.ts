// The prelude's modules for collections, in the form that signatures.ts describes.
import type { ModuleSource } from "./signatures.js";

/** What `List` and `Array` have in common, for the collection type `c`. */
const traversals = (c: string) => `
    length : 'a ${c} -> int
    init : int -> (int -> 'a) -> 'a ${c}
    append : 'a ${c} -> 'a ${c} -> 'a ${c}
    concat : 'a ${c} list -> 'a ${c}
    iter : ('a -> unit) -> 'a ${c} -> unit
    iteri : (int -> 'a -> unit) -> 'a ${c} -> unit
    iter2 : ('a -> 'b -> unit) -> 'a ${c} -> 'b ${c} -> unit
    map : ('a -> 'b) -> 'a ${c} -> 'b ${c}
    mapi : (int -> 'a -> 'b) -> 'a ${c} -> 'b ${c}
    map2 : ('a -> 'b -> 'c) -> 'a ${c} -> 'b ${c} -> 'c ${c}
    fold_left : ('a -> 'b -> 'a) -> 'a -> 'b ${c} -> 'a
    fold_left_map : ('a -> 'b -> 'a * 'c) -> 'a -> 'b ${c} -> 'a * 'c ${c}
    fold_right : ('a -> 'b -> 'b) -> 'a ${c} -> 'b -> 'b
    for_all exists : ('a -> bool) -> 'a ${c} -> bool
    for_all2 exists2 : ('a -> 'b -> bool) -> 'a ${c} -> 'b ${c} -> bool
    mem memq : 'a -> 'a ${c} -> bool
    find_opt : ('a -> bool) -> 'a ${c} -> 'a option
    find_map : ('a -> 'b option) -> 'a ${c} -> 'b option
    split : ('a * 'b) ${c} -> 'a ${c} * 'b ${c}
    combine : 'a ${c} -> 'b ${c} -> ('a * 'b) ${c}
    to_seq : 'a ${c} -> 'a Seq.t
    of_seq : 'a Seq.t -> 'a ${c}`;

const CONTAINER = `
    create : unit -> 'a t
    push : 'a -> 'a t -> unit
    pop top : 'a t -> 'a
    clear : 'a t -> unit
    copy : 'a t -> 'a t
    is_empty : 'a t -> bool
    length : 'a t -> int
    iter : ('a -> unit) -> 'a t -> unit
    fold : ('b -> 'a -> 'b) -> 'b -> 'a t -> 'b
    to_seq : 'a t -> 'a Seq.t
    add_seq : 'a t -> 'a Seq.t -> unit
    of_seq : 'a Seq.t -> 'a t`;

export const COLLECTIONS: Record<string, ModuleSource> = {
  List: {
    declarations: "type 'a t = 'a list",
    values: `${traversals("list")}
    compare_lengths : 'a list -> 'b list -> int
    compare_length_with : 'a list -> int -> int
    cons : 'a -> 'a list -> 'a list
    hd : 'a list -> 'a
    tl rev : 'a list -> 'a list
    nth : 'a list -> int -> 'a
    nth_opt : 'a list -> int -> 'a option
    rev_append : 'a list -> 'a list -> 'a list
    flatten : 'a list list -> 'a list
    equal : ('a -> 'a -> bool) -> 'a list -> 'a list -> bool
    compare : ('a -> 'a -> int) -> 'a list -> 'a list -> int
    rev_map : ('a -> 'b) -> 'a list -> 'b list
    filter_map : ('a -> 'b option) -> 'a list -> 'b list
    concat_map : ('a -> 'b list) -> 'a list -> 'b list
    rev_map2 : ('a -> 'b -> 'c) -> 'a list -> 'b list -> 'c list
    fold_left2 : ('a -> 'b -> 'c -> 'a) -> 'a -> 'b list -> 'c list -> 'a
    fold_right2 : ('a -> 'b -> 'c -> 'c) -> 'a list -> 'b list -> 'c -> 'c
    find : ('a -> bool) -> 'a list -> 'a
    filter find_all : ('a -> bool) -> 'a list -> 'a list
    filteri : (int -> 'a -> bool) -> 'a list -> 'a list
    partition : ('a -> bool) -> 'a list -> 'a list * 'a list
    partition_map : ('a -> ('b, 'c) Either.t) -> 'a list -> 'b list * 'c list
    assoc assq : 'a -> ('a * 'b) list -> 'b
    assoc_opt assq_opt : 'a -> ('a * 'b) list -> 'b option
    mem_assoc mem_assq : 'a -> ('a * 'b) list -> bool
    remove_assoc remove_assq : 'a -> ('a * 'b) list -> ('a * 'b) list
    sort stable_sort fast_sort sort_uniq : ('a -> 'a -> int) -> 'a list -> 'a list
    merge : ('a -> 'a -> int) -> 'a list -> 'a list -> 'a list`,
  },
  Array: {
    declarations: "type 'a t = 'a array",
    values: `${traversals("array")}
    get unsafe_get : 'a array -> int -> 'a
    set unsafe_set : 'a array -> int -> 'a -> unit
    make create : int -> 'a -> 'a array
    create_float make_float : int -> float array
    make_matrix create_matrix : int -> int -> 'a -> 'a array array
    sub : 'a array -> int -> int -> 'a array
    copy : 'a array -> 'a array
    fill : 'a array -> int -> int -> 'a -> unit
    blit : 'a array -> int -> 'a array -> int -> int -> unit
    to_list : 'a array -> 'a list
    of_list : 'a list -> 'a array
    to_seqi : 'a array -> (int * 'a) Seq.t
    sort stable_sort fast_sort : ('a -> 'a -> int) -> 'a array -> unit`,
  },
  Seq: {
    declarations: "type 'a t = unit -> 'a node and 'a node = Nil | Cons of 'a * 'a t",
    values: `
    empty : 'a t
    return : 'a -> 'a t
    cons : 'a -> 'a t -> 'a t
    append : 'a t -> 'a t -> 'a t
    map : ('a -> 'b) -> 'a t -> 'b t
    filter : ('a -> bool) -> 'a t -> 'a t
    filter_map : ('a -> 'b option) -> 'a t -> 'b t
    concat : 'a t t -> 'a t
    flat_map concat_map : ('a -> 'b t) -> 'a t -> 'b t
    fold_left : ('a -> 'b -> 'a) -> 'a -> 'b t -> 'a
    iter : ('a -> unit) -> 'a t -> unit
    unfold : ('b -> ('a * 'b) option) -> 'b -> 'a t`,
  },
  Option: {
    declarations: "type 'a t = 'a option",
    values: `
    none : 'a option
    some : 'a -> 'a option
    get : 'a option -> 'a
    bind : 'a option -> ('a -> 'b option) -> 'b option
    join : 'a option option -> 'a option
    map : ('a -> 'b) -> 'a option -> 'b option
    iter : ('a -> unit) -> 'a option -> unit
    is_none is_some : 'a option -> bool
    equal : ('a -> 'a -> bool) -> 'a option -> 'a option -> bool
    compare : ('a -> 'a -> int) -> 'a option -> 'a option -> int
    to_list : 'a option -> 'a list
    to_seq : 'a option -> 'a Seq.t`,
  },
  Result: {
    declarations: "type ('a, 'e) t = ('a, 'e) result",
    values: `
    ok : 'a -> ('a, 'e) result
    error : 'e -> ('a, 'e) result
    get_ok : ('a, 'e) result -> 'a
    get_error : ('a, 'e) result -> 'e
    bind : ('a, 'e) result -> ('a -> ('b, 'e) result) -> ('b, 'e) result
    join : (('a, 'e) result, 'e) result -> ('a, 'e) result
    map : ('a -> 'b) -> ('a, 'e) result -> ('b, 'e) result
    map_error : ('e -> 'f) -> ('a, 'e) result -> ('a, 'f) result
    iter : ('a -> unit) -> ('a, 'e) result -> unit
    iter_error : ('e -> unit) -> ('a, 'e) result -> unit
    is_ok is_error : ('a, 'e) result -> bool
    to_option : ('a, 'e) result -> 'a option
    to_list : ('a, 'e) result -> 'a list
    to_seq : ('a, 'e) result -> 'a Seq.t`,
  },
  Either: {
    declarations: "type ('a, 'b) t = Left of 'a | Right of 'b",
    values: `
    left : 'a -> ('a, 'b) t
    right : 'b -> ('a, 'b) t
    is_left is_right : ('a, 'b) t -> bool
    find_left : ('a, 'b) t -> 'a option
    find_right : ('a, 'b) t -> 'b option
    map_left : ('a -> 'c) -> ('a, 'b) t -> ('c, 'b) t
    map_right : ('b -> 'c) -> ('a, 'b) t -> ('a, 'c) t`,
  },
  Lazy: {
    declarations: "type 'a t = 'a lazy_t exception Undefined",
    values: `
    force force_val : 'a t -> 'a
    map map_val : ('a -> 'b) -> 'a t -> 'b t
    is_val lazy_is_val : 'a t -> bool
    from_val lazy_from_val : 'a -> 'a t
    from_fun lazy_from_fun : (unit -> 'a) -> 'a t`,
  },
  Hashtbl: {
    declarations: `
    type ('a, 'b) t
    type statistics = { num_bindings : int; num_buckets : int; max_bucket_length : int; bucket_histogram : int array }`,
    mutableTypes: ["t"],
    values: `
    create : int -> ('a, 'b) t
    clear reset : ('a, 'b) t -> unit
    copy rebuild : ('a, 'b) t -> ('a, 'b) t
    add replace : ('a, 'b) t -> 'a -> 'b -> unit
    find : ('a, 'b) t -> 'a -> 'b
    find_opt : ('a, 'b) t -> 'a -> 'b option
    find_all : ('a, 'b) t -> 'a -> 'b list
    mem : ('a, 'b) t -> 'a -> bool
    remove : ('a, 'b) t -> 'a -> unit
    iter : ('a -> 'b -> unit) -> ('a, 'b) t -> unit
    filter_map_inplace : ('a -> 'b -> 'b option) -> ('a, 'b) t -> unit
    fold : ('a -> 'b -> 'c -> 'c) -> ('a, 'b) t -> 'c -> 'c
    length : ('a, 'b) t -> int
    to_seq : ('a, 'b) t -> ('a * 'b) Seq.t
    to_seq_keys : ('a, 'b) t -> 'a Seq.t
    to_seq_values : ('a, 'b) t -> 'b Seq.t
    add_seq replace_seq : ('a, 'b) t -> ('a * 'b) Seq.t -> unit
    of_seq : ('a * 'b) Seq.t -> ('a, 'b) t
    stats : ('a, 'b) t -> statistics
    randomize : unit -> unit
    is_randomized : unit -> bool
    hash : 'a -> int
    seeded_hash : int -> 'a -> int
    hash_param : int -> int -> 'a -> int
    seeded_hash_param : int -> int -> int -> 'a -> int`,
  },
  Queue: {
    declarations: "type 'a t exception Empty",
    mutableTypes: ["t"],
    values: `${CONTAINER}
    add : 'a -> 'a t -> unit
    take peek : 'a t -> 'a
    take_opt peek_opt : 'a t -> 'a option
    transfer : 'a t -> 'a t -> unit`,
  },
  Stack: {
    declarations: "type 'a t exception Empty",
    mutableTypes: ["t"],
    values: `${CONTAINER}
    pop_opt top_opt : 'a t -> 'a option`,
  },
};
