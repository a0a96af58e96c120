import { test } from "uvu";
import * as assert from "uvu/assert";
import { checkProgram } from "../../examples/javascript/check.js";
import { runScript, textAt } from "../support/helpers.js";

// A program, and the type of its last name.
const TYPED = [
  ["const f = o => o.x", "({x: T | U}) => T"],
  ["const f = (a, b) => a + b", "Addable T => (T, T) => T"],
  ["const add = (a, b) => a + b, r = { n: add(1, 2), s: add('a', 'b') }", "{n: number, s: string}"],
  ["const f = (a, b) => a < b", "Ordered T => (T, T) => boolean"],
  ["const f = xs => xs.length", "Sized T => (T) => number"],
  ["const n = { length: 'long' }.length", "string"],
  ["const f = (xs, g) => [...xs.map(g), xs[0]]", "(Array<T>, (T) => T) => Array<T>"],
  ["const r = { a: id(1), b: id('b') }; function id(r) { return r } const s = r", "{a: number, b: string}"],
  [
    "const b = even(2); function even(n) { return n === 0 || odd(n - 1) } function odd(n) { return !even(n) }",
    "(number) => boolean",
  ],
  ["function f() { return g(1) + g('a').length; function g(x) { return x } }", "() => number"],
  ["const f = function self(n) { return n < 1 ? 1 : n * self(n - 1) }", "(number) => number"],
  ["function f(n) { let i = 0; while (i < n) i++ }", "(number) => undefined"],
  ["const xs = []", "Array<?T>"],
  ["const xs = []; xs.push(1)", "Array<number>"],
  ["const f = o => ({ ...o, z: 1 })", "(T) => {z: number | T}"],
  ["const f = o => ({ ...o, x: String(o.x) })", "({x: T | U}) => {x: string | U}"],
  ["const a = { x: 1, y: 1 }, b = { y: 'y' }, c = { z: true, ...a, ...b }", "{x: number, y: string, z: boolean}"],
  ["let p = { x: 1, y: 2 }; p = { ...p, x: 3 }", "{x: number, y: number}"],
  ["const f = ({ a: [b], c }) => b + c", "Addable T => ({a: Array<T>, c: T | U}) => T"],
  ["const set = o => ({ ...o, x: 1 }); const { x, ...rest } = set({ x: 'hidden', y: true })", "{y: boolean}"],
];
for (const [source, type] of TYPED) {
  test(source, () => {
    const { types, diagnostics } = checkProgram(source);
    assert.equal(diagnostics, []);
    assert.is(types.at(-1).replace(/^\w+: /, ""), type);
  });
}

// A program, and the code and message of its one error.
const WRONG = [
  ["const f = o => o.name; f({ nmae: 1 })", /^type-mismatch.*`name`/],
  ["true + false", /^missing-instance.*boolean.*Addable/],
  ["const twice = x => x + x; twice([1])", /^missing-instance.*Addable/],
  ["1 + 'a'", /^type-mismatch/],
  ["let id = x => x; id(1); id('a')", /^type-mismatch/],
  ["const xs = []; xs.push(1); xs.push('a')", /^type-mismatch/],
  ["const o = { f: x => x }; o.f = x => x * 2; o.f('a')", /^type-mismatch/],
  ["function f(x) { if (x) return 1 }", /^type-mismatch.*undefined/],
  ["const f = o => o.f(o)", /^infinite-type/],
  ["const n = 1; n = 2", /^rule: `n` is a constant/],
  ["const n = m", /^rule: `m` is not defined/],
  ["const f = (a, b) => ({ ...a, ...b })", /^rule.*spread first/],
  ["const f = ({ x, ...rest }) => rest", /^rule.*all known/],
  ["class A {} A", /^rule: ClassDeclaration is not supported/],
  ["const f = (a = 1) => a", /^rule: AssignmentPattern is not supported/],
  ["var a = 1; a", /^rule: `var` is not supported/],
  ["1 == 1", /^rule: the operator `==` is not supported/],
  ["const f = async () => 1", /^rule: `async` is not supported/],
  ["const a = null", /^rule: the literal null is not supported/],
];
for (const [source, error] of WRONG) {
  test(source, () => {
    const errors = checkProgram(source).diagnostics.map(({ code, message }) => `${code}: ${message}`);
    assert.is(errors.length, 1, errors.join("\n"));
    assert.match(errors[0], error);
  });
}

test("independent errors are all reported, each with the place to change among its suspects", () => {
  const source = "const half = n => n / 2;\nhalf('one');\nconst both = [1, 2, true];";
  const suspects = checkProgram(source).diagnostics.map((each) => each.suspects.map((span) => textAt(source, span)));
  assert.is(suspects.length, 2);
  assert.ok(suspects[0].includes("'one'") && suspects[1].includes("true"));
});

test("the command checks its sample, and says so if it cannot read a file", () => {
  assert.match(runScript("examples/javascript/main.ts"), "twice: Addable T => (T) => T\n");
  assert.match(runScript("examples/javascript/main.ts", "missing.js"), /^missing.js: ENOENT/);
});

test.run();
