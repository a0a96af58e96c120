(* Regular expressions, matched with continuations and with derivatives. *)
type regex =
  | Nothing
  | Epsilon
  | Chr of char
  | Range of char * char
  | Seq of regex * regex
  | Alt of regex * regex
  | Star of regex

let chars_of (s : string) : char list = List.of_seq (String.to_seq s)

let rec accept (r : regex) (input : char list) (k : char list -> bool) : bool =
  match r, input with
  | Nothing, _ -> false
  | Epsilon, _ -> k input
  | Chr c, first :: rest -> c = first && k rest
  | Range (low, high), first :: rest -> low <= first && first <= high && k rest
  | (Chr _ | Range _), [] -> false
  | Seq (r1, r2), _ -> accept r1 input (fun rest -> accept r2 rest k)
  | Alt (r1, r2), _ -> accept r1 input k || accept r2 input k
  | Star inner, _ -> k input || accept inner input (fun rest -> rest <> input && accept r rest k)

let matches (r : regex) (s : string) : bool = accept r (chars_of s) (fun rest -> rest = [])

let rec size_k (r : regex) (k : int -> 'a) : 'a =
  match r with
  | Seq (a, b) | Alt (a, b) -> size_k a (fun m -> size_k b (fun n -> k (m + n + 1)))
  | Star a -> size_k a (fun n -> k (n + 1))
  | _ -> k 1

let rec map_k f items k =
  match items with
  | [] -> k []
  | x :: xs -> f x (fun y -> map_k f xs (fun ys -> k (y :: ys)))

let rec first_k test items succeed fail =
  match items with
  | [] -> fail ()
  | x :: xs -> if test x then succeed x else first_k test xs succeed fail

let rec nullable (r : regex) : bool =
  match r with
  | Epsilon | Star _ -> true
  | Nothing | Chr _ | Range _ -> false
  | Seq (a, b) -> nullable a && nullable b
  | Alt (a, b) -> nullable a || nullable b

let rec derive (r : regex) (c : char) : regex =
  match r with
  | Nothing | Epsilon -> Nothing
  | Chr d -> if c = d then Epsilon else Nothing
  | Range (low, high) -> if low <= c && c <= high then Epsilon else Nothing
  | Alt (a, b) -> Alt (derive a c, derive b c)
  | Star a -> Seq (derive a c, r)
  | Seq (a, b) ->
    let through = Seq (derive a c, b) in
    if nullable a then Alt (through, derive b c) else through

let matches_by_derivative (r : regex) (s : string) : bool = nullable (List.fold_left derive r (chars_of s))

let literal (s : string) : regex = List.fold_right (fun c r -> Seq (Chr c, r)) (chars_of s) Epsilon

let plus (r : regex) : regex = Seq (r, Star r)

let rec repeat (n : int) (r : regex) : regex = if n = 0 then Epsilon else Seq (r, repeat (n - 1) r)

let digit = Range ('0', '9')
let rules = [("keyword", literal "while"); ("year", repeat 4 digit); ("number", plus digit)]

let classify (word : string) : string option =
  first_k (fun (_, r) -> matches r word) rules (fun (name, _) -> Some name) (fun () -> None)
;;
classify "1999" = Some "year";;
matches_by_derivative (Star (Chr 'a')) "aaa";;
map_k size_k (List.map snd rules) (List.fold_left max 0) + 1;;
