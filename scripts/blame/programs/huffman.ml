(* Problem set 4: Huffman codes. *)
type bit = Zero | One
type code = bit list
type tree = Tip of char * int | Fork of tree * tree * int
type table = (char * code) list

exception Not_in_table of char

(* Question 1 *)
let frequencies (text : string) : (char * int) list =
  let counts = Array.make 256 0 in
  String.iter (fun c -> counts.(Char.code c) <- counts.(Char.code c) + 1) text;
  let pairs = List.mapi (fun i n -> (Char.chr i, n)) (Array.to_list counts) in
  List.filter (fun (_, n) -> n > 0) pairs

(* Question 2 *)
let weight : tree -> int = function
  | Tip (_, w) -> w
  | Fork (_, _, w) -> w

let rec insert (t : tree) (forest : tree list) : tree list =
  match forest with
  | [] -> [t]
  | first :: rest -> if weight t <= weight first then t :: forest else first :: insert t rest

let rec combine (forest : tree list) : tree option =
  match forest with
  | [] -> None
  | [only] -> Some only
  | a :: b :: rest -> combine (insert (Fork (a, b, weight a + weight b)) rest)

let build (text : string) : tree option =
  let tips = List.map (fun (c, n) -> Tip (c, n)) (frequencies text) in
  combine (List.fold_right insert tips [])

(* Question 3 *)
let table_of (t : tree) : table =
  let rec walk t path acc =
    match t with
    | Tip (c, _) -> (c, List.rev path) :: acc
    | Fork (l, r, _) -> walk l (Zero :: path) (walk r (One :: path) acc)
  in
  walk t [] []

let encode (table : table) (text : string) : code =
  let rec from i =
    if i = String.length text then []
    else
      match List.assoc_opt text.[i] table with
      | Some bits -> bits @ from (i + 1)
      | None -> raise (Not_in_table text.[i])
  in
  from 0

(* Question 4 *)
let decode (root : tree) (bits : code) : string =
  let out = Buffer.create 16 in
  let rec follow t bits =
    match t, bits with
    | Tip (c, _), _ ->
      Buffer.add_char out c;
      if bits <> [] then follow root bits
    | Fork (l, _, _), Zero :: rest -> follow l rest
    | Fork (_, r, _), One :: rest -> follow r rest
    | Fork _, [] -> failwith "the code ends too soon"
  in
  follow root bits;
  Buffer.contents out

let ratio (text : string) (bits : code) : float =
  float_of_int (List.length bits) /. float_of_int (8 * String.length text)

let round_trip (text : string) : bool * float =
  match build text with
  | None -> (true, 1.0)
  | Some t ->
    let bits = encode (table_of t) text in
    (decode t bits = text, ratio text bits)
