(* Compiles a while-language to a stack machine, and runs the code. *)
type aexp = Lit of int | Id of string | Plus of aexp * aexp | Times of aexp * aexp

type command =
  | Assign of string * aexp
  | Block of command list
  | While of aexp * command
  | Print of aexp

type instruction =
  | PUSH of int
  | LOAD of string
  | STORE of string
  | ADD
  | MUL
  | JUMP of int
  | JUMPZ of int
  | OUT

type state = { pc : int; stack : int list; memory : (string * int) list; output : string list }

exception Crash of int * string

let rec simplify e =
  match e with
  | Plus (Lit 0, a) | Plus (a, Lit 0) -> simplify a
  | Plus (Lit m, Lit n) -> Lit (m + n)
  | Times (Lit m, Lit n) -> Lit (m * n)
  | Plus (a, b) -> Plus (simplify a, simplify b)
  | Times (a, b) -> Times (simplify a, simplify b)
  | _ -> e

let rec compile_aexp e =
  match e with
  | Lit n -> [PUSH n]
  | Id x -> [LOAD x]
  | Plus (a, b) -> compile_aexp a @ compile_aexp b @ [ADD]
  | Times (a, b) -> compile_aexp a @ compile_aexp b @ [MUL]

let rec compile c =
  match c with
  | Assign (x, e) -> compile_aexp (simplify e) @ [STORE x]
  | Print e -> compile_aexp e @ [OUT]
  | Block commands -> List.flatten (List.map compile commands)
  | While (test, body) ->
    let head = compile_aexp test in
    let loop = compile body in
    let skip = List.length loop + 2 in
    head @ (JUMPZ skip :: loop) @ [JUMP (1 - skip - List.length head)]

let read (name, state) =
  try List.assoc name state.memory with Not_found -> raise (Crash (state.pc, name ^ " is not set"))

let write (name, n, memory) = (name, n) :: List.remove_assoc name memory

let step (instruction, state) =
  let next = { state with pc = state.pc + 1 } in
  match instruction, state.stack with
  | PUSH n, stack -> { next with stack = n :: stack }
  | LOAD x, stack -> { next with stack = read (x, state) :: stack }
  | STORE x, top :: stack -> { next with stack; memory = write (x, top, state.memory) }
  | ADD, a :: b :: stack -> { next with stack = (a + b) :: stack }
  | MUL, a :: b :: stack -> { next with stack = (a * b) :: stack }
  | JUMP offset, _ -> { state with pc = state.pc + offset }
  | JUMPZ offset, 0 :: stack -> { state with stack; pc = state.pc + offset }
  | JUMPZ _, _ :: stack -> { next with stack }
  | OUT, top :: stack -> { next with stack; output = string_of_int top :: state.output }
  | _ -> raise (Crash (state.pc, "stack underflow"))

let execute code fuel =
  let program = Array.of_list code in
  let rec loop (state, fuel) =
    if state.pc >= Array.length program then Some (List.rev state.output)
    else if fuel = 0 then None
    else loop (step (program.(state.pc), state), fuel - 1)
  in
  loop ({ pc = 0; stack = []; memory = []; output = [] }, fuel)

let countdown from =
  Block [Assign ("n", Lit from); While (Id "n", Block [Print (Id "n"); Assign ("n", Plus (Id "n", Lit (-1)))])]

let _ = assert (execute (compile (countdown 2)) 100 = Some ["2"; "1"])
