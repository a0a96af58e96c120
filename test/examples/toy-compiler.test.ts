import { test } from "uvu";
import * as assert from "uvu/assert";
import { compile, run } from "../../examples/toy-compiler/compile.js";

// A program, and what its WebAssembly computes.
const PROGRAMS = [
  ["fn main() { 7 / 2 }", 3],
  ["fn main() { 7.0 / 2.0 }", 3.5],
  ["fn main() { fact(10) } fn fact(n) { if n == 0 { 1 } else { n * fact(n - 1) } }", 3628800],
  ["fn main() { float(half(7, 2)) + half(7.0, 2.0) } fn half(a, b) { a / b }", 6.5],
  ["fn main() { let x = 2.25; let x = int(sqrt(x) * 100.0); x - 1000000 }", -999850],
  [
    "fn main() { pick(true, sqrt, id)(16.0) + apply(float, 2) } fn pick(c, a, b) { if c { a } else { b } } fn id(x) { x } fn apply(f, x) { f(x) }",
    6,
  ],
  [
    "fn a(n, x) { if n == 0 { x } else { b(n - 1, x + x) } } fn main() { float(a(3, 1)) + b(2, 0.25) } fn b(n, x) { a(n, x) }",
    9,
  ],
  ["fn main() { first(1, id) == 1 } fn first(a, b) { a } fn id(x) { x }", 1],
  ["fn main() { float(grow(2, 3)) + grow(0.25, 0.5) } fn grow(a, b) { if a < b { a + b } else { a } }", 5.75],
  ["fn main() { if less(false, true) { less(2.5, 1.5) } else { true } } fn less(a, b) { a < b }", 0],
  ["fn main() { first(1, double) } fn first(a, b) { a } fn double(x) { x + x }", 1],
];

for (const [source, value] of PROGRAMS) test(source, () => assert.is(run(compile(source, "a.toy").wasm), value));

test("a generic function is compiled once for each type", () => {
  const { types, specialisations } = compile(
    "fn id(x) { x } fn main() { if id(true) { id(1.5) } else { id(2.5) } }",
    "a.toy",
  );
  assert.equal(
    [types, specialisations],
    [
      ["id: fn(T) -> T", "main: fn() -> float"],
      ["main", "id<bool>", "id<float>"],
    ],
  );
});

test("a function's type has the classes that its operators need, and none that another implies", () => {
  const { types } = compile("fn f(a, b) { a + a < a } fn g(a) { a == a } fn main() { 1 }", "a.toy");
  assert.equal(types.slice(0, 2), ["f: Num T => fn(T, U) -> bool", "g: Ord T => fn(T) -> bool"]);
});

test("an ill-typed program is reported in the toy language's notation", () => {
  const { report } = compile("fn twice(f, x) { f(f(x)) }\nfn main() { twice(sqrt, 2) }", "a.toy");
  assert.fixture(
    report,
    `error[type-mismatch]: this expression has type int, but float is expected
 --> a.toy:2:25
2 | fn main() { twice(sqrt, 2) }
  |                   ---- \`sqrt\` has type fn(float) -> float
  |                         ^
  because: an argument must fit its parameter`,
  );
});

test("other mistakes get a report too", () => {
  const mistakes = {
    "fn main() { 1 + }": "expected a name",
    "fn main() { x }": "not defined",
    "fn f() { 1 }": "needs a `fn main()`",
    "fn main() { true + false }": /^error\[missing-instance\].*bool.*Num/,
    "fn main() { sqrt < sqrt }": /^error\[missing-instance\].*Ord/,
    "fn main() { double(true) } fn double(x) { x + x }": /^error\[missing-instance\].*bool.*Num/,
    "fn main() { 1 } fn unused() { true * true }": /^error\[missing-instance\]/,
    "fn main() { 1 + 2.0 }": /^error\[type-mismatch\]/,
  };
  for (const [source, message] of Object.entries(mistakes)) assert.match(compile(source, "a.toy").report, message);
});

test.run();
