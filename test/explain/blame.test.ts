import { test } from "uvu";
import * as assert from "uvu/assert";
import { applyEdits } from "../../src/diagnostics/diagnostic.js";
import { check } from "../../src/index.js";
import { textAt } from "../support/helpers.js";

// A program, and the first suspect of each of its errors.
const BLAMED = [
  ['1 + "a"', '"a"'],
  ['"a" + 1', '"a"'],
  ["if 1 then 2 else 3", "1"],
  ['if true then 1 else "a"', '"a"'],
  ['[1; 2; "a"]', '"a"'],
  ["not 3", "3"],
  ['let f x = x + 1 let y = f "a"', '"a"'],
  ['let f = function 1 -> 0 | "a" -> 1', '"a"'],
  ["1.0 + 2.0", "1.0 + 2.0"],
  ["(not 1, 7 % 2)", "1", "%"],
  ["1.0 + 2.0 + 3.0 + 4.0", "1.0 + 2.0"],
  ['let both = (1 + "a", not 3)', '"a"', "3"],
  ['let f x = x + "a" let g = f 1 ^ f true let h = 2 *. 1.', '"a"', "2"],
  ["let a = missing 1 let b = (a 1, a true) let c = not 'c'", "missing", "'c'"],
  ['let f x = x + 1 let y = (f "a", f true)', '"a"', "true"],
];

for (const [source, ...expected] of BLAMED) {
  test(`blame in ${source}`, () =>
    assert.equal(
      check(source).diagnostics.map(({ span }) => textAt(source, span)),
      expected,
    ));
}

test("several symptoms of one mistake are one error", () => {
  assert.is(check('let f x = (x ^ "a", x + 1, x + 2, x + 3)').diagnostics.length, 1);
});

test("a pattern that takes a constructor apart does not change the blame where it is applied", () => {
  for (const type of ["int", "int list"]) {
    const suspects = (parameter) => {
      const source = `type t = A of ${type} | B of ${type} let f ${parameter} s = (s ^ "a", B s)`;
      return check(source).diagnostics[0].suspects.map((span) => textAt(source, span));
    };
    for (const parameter of ["(A n)", "(B n)"]) assert.equal(suspects(parameter), suspects("n"));
  }
});

test("nor does one that takes apart a record or an exception, or names a part with `as`", () => {
  for (const [declaration, pattern, use] of [
    ["type t = { a : int list }", "{ a }", "{ a = s }"],
    ["exception E of int", "(E n)", "E s"],
    ["type t = A of int", "(A (_ as n) as m)", "A s"],
  ]) {
    const suspects = (parameter) => {
      const source = `${declaration} let f ${parameter} s = (s ^ "a", ${use})`;
      return check(source).diagnostics[0].suspects.map((span) => textAt(source, span));
    };
    assert.equal(suspects(pattern), suspects("n"));
  }
});

test("a cycle is reported at the equation that closed it, though it is found later", () => {
  const source = "let f a b = ignore (a = [b]); ignore (b = Some a); print_int 1; a";
  const [{ code, trace }] = check(source).diagnostics;
  assert.equal([code, trace.at(-1).span.start], ["infinite-type", source.indexOf("a); print")]);
});

// A program, what its hint must say, and the program once edited, if the hint has an edit.
const HINTS = [
  ["let x = 1.5 + 2.5 * 2.", /floats use `[+*]\.`/, "let x = 1.5 +. 2.5 *. 2."],
  ["let x = 1 +. 2", /ints use `\+`/, "let x = 1 + 2"],
  ["let x = 2. *. 3", /needs a point/, "let x = 2. *. 3."],
  ['let x = "a" + "b"', /joined with `\^`/, 'let x = "a" ^ "b"'],
  ["let x = 1 @ [2]", /use `::`/, "let x = 1 :: [2]"],
  ["let x = [1] :: [2]", /use `@`|too many/, undefined],
  ["let f (a : int list) (b : int list) = a :: b", /use `@`/, "let f (a : int list) (b : int list) = a @ b"],
  ["let f n = if n = 0 then 1 else n * f (n - 1)", /let rec/, "let rec f n = if n = 0 then 1 else n * f (n - 1)"],
  [
    "let f = 'c' let f n = if n = 0 then 1 else f (n - 1)",
    /let rec/,
    "let f = 'c' let rec f n = if n = 0 then 1 else f (n - 1)",
  ],
  ["let x = 1 + max 2", /needs 1 more argument/, ""],
  ["let x = 1 + read_int", /call it with `\(\)`/, "let x = 1 + (read_int ())"],
  ["let x = succ 1 2", /one is too many/, "let x = succ 1"],
  ["let x = List.map [1] succ", /wrong order/, "let x = List.map succ [1]"],
  ["let add a b = a + b let x = add (1, succ 2)", /not as a tuple/, "let add a b = a + b let x = add 1 (succ 2)"],
  ["let add (a, b) = a + b let x = add 1 2", /one tuple/, "let add (a, b) = a + b let x = add (1, 2)"],
  ["let f c = if c then 1", /add an `else`/, ""],
  ["let r = ref 0 let x = r + 1", /`!`/, "let r = ref 0 let x = !r + 1"],
  ["let x = List.map succ [1, 2, 3]", /separated by `;`/, "let x = List.map succ [1; 2; 3]"],
  ["let x = abs -1", /negative argument/, "let x = abs (-1)"],
  ["let x = print_int succ 1", /put the call in parentheses/, "let x = print_int (succ 1)"],
  ["let f q =\n  Queue.add 1 q\n  print_int 2", /end this one with `;`/, "let f q =\n  Queue.add 1 q;\n  print_int 2"],
  ['let () = Printf.printf("%d", 1)', /not as a tuple/, 'let () = Printf.printf "%d" 1'],
  ["let f (a : int array) = a[0]", /`a\.\(i\)`/, "let f (a : int array) = a.(0)"],
  ["type r = { mutable n : int } let f r = r.n := 1", /`<-`/, "type r = { mutable n : int } let f r = r.n <- 1"],
  [
    "let rec rev = function [] -> [] | h :: t -> rev t :: h",
    /at the end/,
    "let rec rev = function [] -> [] | h :: t -> rev t @ [h]",
  ],
  [
    "let f x y = match x with Some _ -> match y with 0 -> 1 | _ -> 2 | None -> 3",
    /nearest `match`/,
    "let f x y = match x with Some _ -> (match y with 0 -> 1 | _ -> 2) | None -> 3",
  ],
  ["let l = [1, 2] let s = List.map succ l", /separated by `;`/, ""],
  ["let r = 7 % 2", /did you mean `mod`/, "let r = 7 mod 2"],
  ["let x = List.lenght []", /did you mean `length`/, "let x = List.length []"],
  ["let total = 1 let x = totl + totl", /did you mean `total`/, "let total = 1 let x = total + total"],
  ["let total = 'c' let x = totl + 1", /did you mean `total`/, ""],
  ["let f = List.map Fun.id let a = f [1] let b = f [true]", /`f` has a weak type/, ""],
  ["let g () = let f = Fun.id Fun.id in (f 1, f true)", /`f` has a weak type/, ""],
  ['let two f = (f 1, f "one")', /`f` is a parameter/, ""],
  ["let both f = (f 1, f true)", /`f` is a parameter/, ""],
];

for (const [source, message, edited] of HINTS) {
  test(`hint for ${source}`, () => {
    const hint = check(source).diagnostics[0].hints.find((each) => message.test(each.message));
    assert.ok(hint, JSON.stringify(check(source).diagnostics[0].hints));
    if (edited !== undefined) assert.is(hint.edits.length > 0 ? applyEdits(source, hint.edits) : "", edited);
    if (hint.edits.length > 0) assert.ok(check(applyEdits(source, hint.edits)).ok);
  });
}

test("no hint drops an argument of a function that may take any number", () => {
  assert.equal(check('let f (x : float) = Printf.printf "%d" x').diagnostics[0].hints, []);
});

test("an edit is not offered while the definition has another error", () => {
  const hints = check("let x = (1.5 + 2.5, not 3)").diagnostics.flatMap((diagnostic) => diagnostic.hints);
  assert.equal(hints, [{ message: "`+` is for ints; floats use `+.`", edits: [] }]);
});

test.run();
