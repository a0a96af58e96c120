(* A lexer and a recursive-descent parser for arithmetic. *)
type token = NUMBER of float | IDENT of string | OP of char | LPAREN | RPAREN

type ast =
  | Const of float
  | Variable of string
  | Negate of ast
  | Binary of char * ast * ast
  | Call of string * ast

exception Bad_character of char * int
exception Parse_error of string

let is_digit c = (c >= '0' && c <= '9') || c = '.'
let is_letter c = c >= 'a' && c <= 'z'

let span test text start =
  let stop = ref start in
  while !stop < String.length text && test text.[!stop] do
    incr stop
  done;
  (String.sub text start (!stop - start), !stop)

let tokenize text =
  let rec scan pos acc =
    if pos >= String.length text then List.rev acc
    else
      match text.[pos] with
      | ' ' -> scan (pos + 1) acc
      | '(' -> scan (pos + 1) (LPAREN :: acc)
      | ')' -> scan (pos + 1) (RPAREN :: acc)
      | ('+' | '-' | '*' | '/') as c -> scan (pos + 1) (OP c :: acc)
      | c when is_digit c ->
        let digits, next = span is_digit text pos in
        scan next (NUMBER (float_of_string digits) :: acc)
      | c when is_letter c ->
        let word, next = span is_letter text pos in
        scan next (IDENT word :: acc)
      | c -> raise (Bad_character (c, pos))
  in
  scan 0 []

let chain operators operand tokens =
  let rec more left = function
    | OP c :: rest when List.mem c operators ->
      let right, after = operand rest in
      more (Binary (c, left, right)) after
    | rest -> (left, rest)
  in
  let first, rest = operand tokens in
  more first rest

let rec parse_sum tokens = chain ['+'; '-'] parse_product tokens
and parse_product tokens = chain ['*'; '/'] parse_atom tokens
and parse_atom = function
  | NUMBER x :: rest -> (Const x, rest)
  | IDENT f :: LPAREN :: rest ->
    let arg, after = parse_atom (LPAREN :: rest) in
    (Call (f, arg), after)
  | IDENT name :: rest -> (Variable name, rest)
  | OP '-' :: rest ->
    let inner, after = parse_atom rest in
    (Negate inner, after)
  | LPAREN :: rest ->
    (match parse_sum rest with
     | inner, RPAREN :: after -> (inner, after)
     | _ -> raise (Parse_error "missing )"))
  | _ -> raise (Parse_error "expected a number")

let parse text =
  match parse_sum (tokenize text) with
  | tree, [] -> tree
  | _, extra -> raise (Parse_error (string_of_int (List.length extra) ^ " tokens left over"))

let functions = [("sqrt", sqrt); ("sin", sin); ("half", fun x -> x /. 2.)]

let rec value vars = function
  | Const x -> x
  | Variable name -> List.assoc name vars
  | Negate e -> 0. -. value vars e
  | Call (f, e) -> List.assoc f functions (value vars e)
  | Binary ('+', a, b) -> value vars a +. value vars b
  | Binary ('-', a, b) -> value vars a -. value vars b
  | Binary ('*', a, b) -> value vars a *. value vars b
  | Binary (_, a, b) -> value vars a /. value vars b

let () = print_float (value [("x", 3.)] (parse "sqrt(x * x + 16)"))
