type formula =
  | Atom of string
  | Not of formula
  | And of formula * formula
  | Or of formula * formula
  | Implies of formula * formula

type literal = Pos of string | Neg of string
type clause = literal list
type answer = Sat of (string * bool) list | Unsat

let rec union xs ys =
  match xs with
  | [] -> ys
  | h :: t -> if List.mem h ys then union t ys else h :: union t ys
;;

let rec atoms f =
  match f with
  | Atom p -> [p]
  | Not g -> atoms g
  | And (g, h) | Or (g, h) | Implies (g, h) -> union (atoms g) (atoms h)
;;

let rec holds v f =
  match f with
  | Atom p -> List.assoc p v
  | Not g -> not (holds v g)
  | And (g, h) -> holds v g && holds v h
  | Or (g, h) -> holds v g || holds v h
  | Implies (g, h) -> not (holds v g) || holds v h
;;

let rec valuations ps =
  match ps with
  | [] -> [[]]
  | p :: t ->
    let rest = valuations t in
    List.map (fun v -> (p, true) :: v) rest @ List.map (fun v -> (p, false) :: v) rest
;;

let tautology f = List.for_all (fun v -> holds v f) (valuations (atoms f));;

let distribute cs ds = List.concat (List.map (fun c -> List.map (fun d -> union c d) ds) cs);;

let rec cnf f : clause list =
  match f with
  | Atom p -> [[Pos p]]
  | Not (Atom p) -> [[Neg p]]
  | Not (Not g) -> cnf g
  | Not (And (g, h)) -> cnf (Or (Not g, Not h))
  | Not (Or (g, h)) -> cnf (And (Not g, Not h))
  | Not (Implies (g, h)) -> cnf (And (g, Not h))
  | And (g, h) -> cnf g @ cnf h
  | Or (g, h) -> distribute (cnf g) (cnf h)
  | Implies (g, h) -> cnf (Or (Not g, h))
;;

let negate l = match l with Pos p -> Neg p | Neg p -> Pos p;;

let setting l = match l with Pos p -> (p, true) | Neg p -> (p, false);;

let assume l clauses =
  let remaining = List.filter (fun c -> not (List.mem l c)) clauses in
  List.map (List.filter (fun m -> m <> negate l)) remaining
;;

let rec dpll clauses chosen =
  if clauses = [] then Sat (List.map setting chosen)
  else if List.mem [] clauses then Unsat
  else
    let l = List.hd (List.hd clauses) in
    match dpll (assume l clauses) (l :: chosen) with
    | Unsat -> dpll (assume (negate l) clauses) (negate l :: chosen)
    | found -> found
;;

let solve f = dpll (cnf f) [];;

tautology (Implies (And (Atom "p", Atom "q"), Atom "p"));;
solve (And (Atom "p", Not (Atom "p"))) = Unsat;;
holds [("p", false)] (Not (Atom "p"));;
