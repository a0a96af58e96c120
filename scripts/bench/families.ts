// Programs that grow with n, each aimed at one way in which a type checker stops being linear.

const repeat = (n: number, piece: (i: number) => string, separator = "\n") =>
  Array.from({ length: n }, (_, i) => piece(i)).join(separator);

/** Thirty-two lines of everyday ML. */
const everyday = (i: number) => `type 'a tree${i} = Leaf${i} | Node${i} of 'a tree${i} * 'a * 'a tree${i}
type account${i} = { owner${i} : string; mutable balance${i} : float }
let rec insert x t =
  match t with
  | Leaf${i} -> Node${i} (Leaf${i}, x, Leaf${i})
  | Node${i} (l, y, r) ->
      if x < y then Node${i} (insert x l, y, r) else Node${i} (l, y, insert x r)
let rec flatten = function
  | Leaf${i} -> []
  | Node${i} (l, y, r) -> flatten l @ (y :: flatten r)
let sort xs = flatten (List.fold_left (fun t x -> insert x t) Leaf${i} xs)

let rec gcd a b = if b = 0 then abs a else gcd b (a mod b)
let mean xs =
  let (total, count) = List.fold_left (fun (s, n) x -> (s +. x, n + 1)) (0., 0) xs in
  if count = 0 then None else Some (total /. float_of_int count)

let deposit account amount =
  if amount > 0. then account.balance${i} <- account.balance${i} +. amount;
  account.owner${i} ^ ": " ^ string_of_float account.balance${i}

let runs items =
  let rec go current count acc rest =
    match rest with
    | [] -> List.rev ((current, count) :: acc)
    | x :: more when x = current -> go current (count + 1) acc more
    | x :: more -> go x 1 ((current, count) :: acc) more in
  match items with [] -> [] | first :: others -> go first 1 [] others

let histogram words =
  List.map (fun (word, n) -> (String.length word, gcd n 12)) (runs (sort words))
`;

export const FAMILIES: Record<string, (n: number) => string> = {
  realistic: (n) => repeat(Math.ceil(n / 32), everyday),
  definitions: (n) => `let d0 x = x\n${repeat(n, (i) => `let d${i + 1} x = d${i} (d${Math.floor(i / 2)} x)`)}`,
  "let-chain": (n) => `let chain v0 =\n${repeat(n, (i) => `let v${i + 1} = (fun w -> w) v${i} in`)} v${n}`,
  "long-list": (n) => `let rows = [${repeat(n, (i) => `(${i}, "name", Some ${i}.25);`)}]`,
  "cons-chain": (n) => `let copies v = ${"v :: ".repeat(n)}[]`,
  "else-if-chain": (n) => `let spell k =\n${repeat(n, (i) => `if k = ${i} then "k${i}" else`)} "many"`,
  "growing-type": (n) => `let box v = [v]\nlet nest v = ignore (v${" |> box".repeat(n)})`,
  "id-id-id": (n) => `let id v = v\nlet zero () = ${"id ".repeat(n)}0`,
  "shared-pairs": (n) =>
    `let same p0 q0 =\n${repeat(n, (i) => `let p${i + 1} = (p${i}, p${i}) and q${i + 1} = (q${i}, q${i}) in`)} p${n} = q${n}`,
  "wide-record": (n) =>
    `type 'a wide = { ${repeat(n, (i) => `f${i} : 'a;`)} }\nlet fill v = { ${repeat(n, (i) => `f${i} = v;`)} }\nlet sum r = ${repeat(n, (i) => `r.f${i}`, " + ")}`,
  "wide-variant": (n) =>
    `type wide = ${repeat(n, (i) => `| C${i}`)}\nlet next = function ${repeat(n, (i) => `| C${i} -> C${(i + 1) % n}`)}`,
  "recursive-group": (n) =>
    `let rec ${repeat(n, (i) => `g${i} k v = if k = 0 then v else g${(i + 1) % n} (k - 1) v`, "\nand ")}`,
  "match-arms": (n) => `let pick v = match v with ${repeat(n, (i) => `| (${i}, w :: _) -> w + ${i}`)}`,
  "growing-values": (n) => `let w0 = ref []\n${repeat(n, (i) => `let w${i + 1} = (w${i}, ${i})`)}`,
  sequence: (n) => `let tally r = ${repeat(n, (i) => `r := !r + ${i};`)} !r`,
};

/** One error in every ten lines. */
export const manyErrors = (n: number) => repeat(n, (i) => `let e${i} x = x + ${i % 10 === 0 ? '"one"' : i}`);

/** Runs of the command whose output is large, or hard to locate. */
export const COMMANDS: Record<string, { flags: string[]; n: number; generate: (n: number) => string }> = {
  "`--json`, n definitions on one line with non-ASCII text": {
    flags: ["--json"],
    n: 40_000,
    generate: (n) => repeat(n, (i) => `let s${i} = "é😀"`, " "),
  },
  "`--trace`, n well-typed lines": { flags: ["--trace"], n: 10_000, generate: (n) => FAMILIES.realistic!(n) },
  "an error at the end of a chain of n definitions": {
    flags: [],
    n: 10_000,
    generate: (n) => `let d0 = 1\n${repeat(n, (i) => `let d${i + 1} = d${i}`)}\nlet text = d${n} ^ "one"`,
  },
  "n such errors, at the end of a chain of 1,000": {
    flags: ["--limit", "diagnostics=10000"],
    n: 1000,
    generate: (n) =>
      `let d0 = 1\n${repeat(1000, (i) => `let d${i + 1} = d${i}`)}\n${repeat(n, (i) => `let e${i} = d1000 ^ "one"`)}`,
  },
};

/** One error in a definition of n lines, placed so that explaining it is as hard as it can be. */
export const BURIED_ERRORS: Record<string, (n: number) => string> = {
  "among unrelated lines": (n) =>
    `let big x =\n${repeat(n, (i) => `let v${i} = x + ${i === n >> 1 ? '"one"' : i} in`)} x`,
  "at the end of a chain that it needs": (n) =>
    `let big () = let v0 = 1 in\n${repeat(n, (i) => `let v${i + 1} = (fun w -> w) v${i} in`)} v${n} ^ "one"`,
  "closing a cycle as long as the definition": (n) =>
    `let box v = [v]\nlet big v = v = (v\n${repeat(n, () => "|> box")})`,
};

/** Inputs that must end in a `limit` diagnostic. */
export const EXCESSES: Record<string, () => string> = {
  "types that double": () =>
    `let p x = (x, x)\nlet f1 x = p (p x)\n${repeat(39, (i) => `let f${i + 2} x = f${i + 1} (f${i + 1} x)`)}`,
  "abbreviations that double": () => `type 'a t0 = 'a * 'a\n${repeat(40, (i) => `type 'a t${i + 1} = 'a t${i} t${i}`)}`,
  "1,000,000 brackets": () => `let x = ${"(".repeat(1e6)}1${")".repeat(1e6)}`,
  "1,000,000 functions": () => `let x = ${"fun a -> ".repeat(1e6)}1`,
  "a definition of 10,000,000 tokens": () => `let x = [${"1;".repeat(5e6)}]`,
  "an input of 70,000,000 characters": () => "let x = 1\n".repeat(7e6),
  "100,000 errors": () => 'let x = 1 + "a"\n'.repeat(1e5),
};
