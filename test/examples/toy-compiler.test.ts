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

test("an ill-typed program is reported in the toy language's notation", () => {
  const { report } = compile("fn twice(f, x) { f(f(x)) }\nfn main() { twice(sqrt, 2) }", "a.toy");
  assert.fixture(
    report,
    `error[type-mismatch]: this expression has type int, but float is expected
 --> a.toy:2:25
2 | fn main() { twice(sqrt, 2) }
  |                   ---- \`sqrt\` has type fn(float) -> float
  |                         ^ this has type int
  found:    int
  expected: float
  because:  an argument must fit its parameter`,
  );
});

test("other mistakes get a report too", () => {
  const mistakes = {
    "fn main() { 1 + }": "expected a name",
    "fn main() { x }": "not defined",
    "fn f() { 1 }": "needs a `fn main()`",
    "fn main() { true + false }": "cannot be used on bool",
  };
  for (const [source, message] of Object.entries(mistakes)) assert.match(compile(source, "a.toy").report, message);
});

test.run();
