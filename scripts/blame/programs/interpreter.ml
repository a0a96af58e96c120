(* An environment-passing interpreter for a small functional language. *)
type binop = Add | Sub | Mul | Less | Equal

type expr =
  | Num of int
  | Bool of bool
  | Var of string
  | Binop of binop * expr * expr
  | If of expr * expr * expr
  | Let of string * expr * expr
  | Fun of string * expr
  | Rec of string * string * expr
  | App of expr * expr
  | Pair of expr * expr
  | First of expr

type value =
  | VNum of int
  | VBool of bool
  | VPair of value * value
  | Closure of string option * string * expr * env
and env = (string * value) list

exception Unbound of string
exception Stuck of string * value

let rec lookup (name : string) (env : env) : value =
  match env with
  | [] -> raise (Unbound name)
  | (key, v) :: rest -> if key = name then v else lookup name rest

let extend (name : string) (v : value) (env : env) : env = (name, v) :: env

let as_int (v : value) : int =
  match v with
  | VNum n -> n
  | _ -> raise (Stuck ("expected a number", v))

let apply_binop (op : binop) (left : value) (right : value) : value =
  match op with
  | Add -> VNum (as_int left + as_int right)
  | Sub -> VNum (as_int left - as_int right)
  | Mul -> VNum (as_int left * as_int right)
  | Less -> VBool (as_int left < as_int right)
  | Equal -> VBool (left = right)

let rec eval (env : env) (e : expr) : value =
  match e with
  | Num n -> VNum n
  | Bool b -> VBool b
  | Var x -> lookup x env
  | Binop (op, e1, e2) -> apply_binop op (eval env e1) (eval env e2)
  | If (test, yes, no) ->
    (match eval env test with
     | VBool true -> eval env yes
     | VBool false -> eval env no
     | v -> raise (Stuck ("expected a boolean", v)))
  | Let (x, e1, e2) ->
    let v1 = eval env e1 in
    eval (extend x v1 env) e2
  | Fun (x, body) -> Closure (None, x, body, env)
  | Rec (f, x, body) -> Closure (Some f, x, body, env)
  | App (e1, e2) -> call (eval env e1) (eval env e2)
  | Pair (e1, e2) -> VPair (eval env e1, eval env e2)
  | First e1 ->
    (match eval env e1 with
     | VPair (v1, _) -> v1
     | v -> raise (Stuck ("expected a pair", v)))

and call (callee : value) (arg : value) : value =
  match callee with
  | Closure (None, x, body, saved) -> eval (extend x arg saved) body
  | Closure (Some f, x, body, saved) -> eval (extend x arg (extend f callee saved)) body
  | _ -> raise (Stuck ("expected a function", callee))

let rec string_of_value (v : value) : string =
  match v with
  | VNum n -> string_of_int n
  | VBool b -> string_of_bool b
  | VPair (a, b) -> "(" ^ string_of_value a ^ ", " ^ string_of_value b ^ ")"
  | Closure _ -> "<fun>"

let run (e : expr) : string =
  try string_of_value (eval [] e) with
  | Unbound x -> "unbound variable " ^ x
  | Stuck (why, v) -> why ^ ", got " ^ string_of_value v

let double = Fun ("n", Binop (Mul, Var "n", Num 2))
let test1 = run (App (double, Num 21)) = "42"
let test2 = run (Let ("p", Pair (Num 1, Bool true), First (Var "p"))) = "1"
