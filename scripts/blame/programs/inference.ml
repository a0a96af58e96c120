(* Type inference by substitution for the lambda calculus with lists. *)
type ty = TInt | TBool | TVar of int | TList of ty | TArrow of ty * ty

type term =
  | Int of int
  | Name of string
  | Lambda of string * term
  | Apply of term * term
  | Nil
  | Cons of term * term
  | Cond of term * term * term

type subst = (int * ty) list

exception Mismatch of ty * ty
exception Circular of int

let counter = ref 0

let fresh () =
  counter := !counter + 1;
  TVar !counter

let rec occurs id = function
  | TVar other -> id = other
  | TList t -> occurs id t
  | TArrow (a, b) -> occurs id a || occurs id b
  | TInt | TBool -> false

let rec resolve (s : subst) t =
  match t with
  | TVar id ->
    (match List.assoc_opt id s with
     | Some found -> resolve s found
     | None -> t)
  | TList item -> TList (resolve s item)
  | TArrow (a, b) -> TArrow (resolve s a, resolve s b)
  | _ -> t

let rec unify s equations =
  match equations with
  | [] -> s
  | (left, right) :: rest ->
    match resolve s left, resolve s right with
    | a, b when a = b -> unify s rest
    | TVar id, t | t, TVar id ->
      if occurs id t then raise (Circular id) else unify ((id, t) :: s) rest
    | TList a, TList b -> unify s ((a, b) :: rest)
    | TArrow (a1, r1), TArrow (a2, r2) -> unify s ([(a1, a2); (r1, r2)] @ rest)
    | a, b -> raise (Mismatch (a, b))

let rec collect context term =
  match term with
  | Int _ -> (TInt, [])
  | Name x -> (List.assoc x context, [])
  | Nil -> (TList (fresh ()), [])
  | Lambda (x, body) ->
    let param = fresh () in
    let result, cs = collect ((x, param) :: context) body in
    (TArrow (param, result), cs)
  | Apply (f, arg) ->
    let tf, c1 = collect context f in
    let ta, c2 = collect context arg in
    let result = fresh () in
    (result, (tf, TArrow (ta, result)) :: c1 @ c2)
  | Cons (head, tail) ->
    let th, c1 = collect context head in
    let tt, c2 = collect context tail in
    (tt, (TList th, tt) :: c1 @ c2)
  | Cond (test, yes, no) ->
    let t0, c0 = collect context test in
    let t1, c1 = collect context yes in
    let t2, c2 = collect context no in
    (t1, List.concat [[(t0, TBool); (t1, t2)]; c0; c1; c2])

let rec show = function
  | TInt -> "int"
  | TBool -> "bool"
  | TVar id -> "'" ^ String.make 1 (Char.chr (97 + id mod 26))
  | TList t -> show t ^ " list"
  | TArrow (a, b) -> Printf.sprintf "(%s -> %s)" (show a) (show b)

let infer term =
  counter := 0;
  try
    let t, equations = collect [] term in
    Ok (resolve (unify [] equations) t)
  with
  | Mismatch (a, b) -> Error (show a ^ " is not " ^ show b)
  | Circular id -> Error ("circular type " ^ string_of_int id)

let () =
  match infer (Lambda ("x", Cons (Name "x", Nil))) with
  | Ok t -> print_endline (show t)
  | Error message -> prerr_endline message
