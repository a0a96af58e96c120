(* A dictionary as a trie of characters. *)
type 'a trie = Node of 'a option * (char * 'a trie) list

let empty = Node (None, [])

let explode word = List.init (String.length word) (fun i -> word.[i])

let implode chars = String.concat "" (List.map (String.make 1) chars)

let child c edges =
  match List.assoc_opt c edges with
  | Some sub -> sub
  | None -> empty

let insert word value trie =
  let rec go chars (Node (stored, edges)) =
    match chars with
    | [] -> Node (Some value, edges)
    | c :: rest ->
      let updated = go rest (child c edges) in
      Node (stored, (c, updated) :: List.remove_assoc c edges)
  in
  go (explode word) trie

let rec descend chars trie =
  match chars, trie with
  | [], _ -> Some trie
  | c :: rest, Node (_, edges) ->
    if List.mem_assoc c edges then descend rest (List.assoc c edges) else None

let find word trie =
  match descend (explode word) trie with
  | Some (Node (stored, _)) -> stored
  | None -> None

let rec size (Node (stored, edges)) =
  let here = if stored = None then 0 else 1 in
  List.fold_left (fun total (_, sub) -> total + size sub) here edges

let rec depth (Node (_, edges)) =
  List.fold_left (fun best (_, sub) -> max best (1 + depth sub)) 0 edges

let rec entries prefix (Node (stored, edges)) =
  let below = List.concat_map (fun (c, sub) -> entries (c :: prefix) sub) edges in
  match stored with
  | None -> below
  | Some value -> (implode (List.rev prefix), value) :: below

let complete prefix trie =
  let chars = explode prefix in
  match descend chars trie with
  | None -> []
  | Some sub -> entries (List.rev chars) sub

let rec map f (Node (stored, edges)) =
  Node (Option.map f stored, List.map (fun (c, sub) -> (c, map f sub)) edges)

let bump trie word =
  match find word trie with
  | None -> insert word 1 trie
  | Some n -> insert word (n + 1) trie

let of_text text =
  let words = String.split_on_char ' ' (String.lowercase_ascii text) in
  List.fold_left bump empty (List.filter (fun w -> w <> "") words)

let best_guess prefix trie =
  match List.sort (fun (_, a) (_, b) -> b - a) (complete prefix trie) with
  | [] -> prefix
  | (word, _) :: _ -> word

let sample = of_text "the theory of the thing is there"
let shares = map (fun n -> float_of_int n /. 7.0) sample

let () =
  assert (size sample = 6);
  assert (depth sample > 3);
  assert (find "the" sample = Some 2);
  assert (find "then" shares <> Some 0.5);
  print_endline (best_guess "th" sample)
