export const SAMPLES: Record<string, string> = {
  "Composition and map": `let compose f g x = f (g x)

let rec map f = function
  | [] -> []
  | x :: rest -> f x :: map f rest

let lengths = map (compose succ String.length) ["type"; "inference"]
`,
  "Let-polymorphism": `let pair =
  let id x = x in
  (id 1, id "one")

(* A parameter has one type, so this fails. *)
let broken id = (id 1, id "one")
`,
  "An infinite type": "let self_apply f = f f\n",
  "A beginner's slip": `let average a b = (a + b) /. 2.0

let rec reverse = function
  | [] -> []
  | x :: rest -> reverse rest @ x
  | [y] -> [y + 1]
`,
  "The value restriction": `let cache = ref []
let remember x = cache := x :: !cache
let () = remember 1
let () = remember "two"
`,
  "Records and variants": `type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type person = { name : string; age : int }

let rec fold f seed = function
  | Leaf -> seed
  | Node (left, x, right) -> fold f (f (fold f seed left) x) right

let total_age people = fold (fun sum { age; _ } -> sum + age) 0 people
`,
};
