// A long chain is checked from pieces of its text. With tiny pieces, ordinary programs take that path too.
import { test } from "uvu";
import * as assert from "uvu/assert";
import { randomProgram } from "../../scripts/compare/programs.js";
import { Random } from "../../scripts/random.js";
import { check } from "../../src/index.js";
import { Checker } from "../../src/ml/checker.js";
import { DEFAULT_LIMITS } from "../../src/ml/limits.js";
import { EARLIER } from "../../src/ml/syntax/abridge.js";
import { Parser } from "../../src/ml/syntax/parser.js";
import { lastTypeOf, textAt, typeOf } from "../support/helpers.js";

function outcome(source, pieceLength) {
  const { bindings, diagnostics } = new Checker({}).check({ source, isExpression: false, pieceLength });
  return { bindings: Array.from(bindings, ({ name, type, span }) => [name, String(type), span]), diagnostics };
}

function isAbridged(source, pieceLength) {
  const parser = new Parser(source, DEFAULT_LIMITS, pieceLength);
  while (parser.next()) if (parser.reader.isAbridged) return true;
  return false;
}

const CHAINS = [
  "let f a b c = a * b * c + a - b / c / a < a = true",
  "let f g a = g a a a + g a a a + 1, g, a",
  "let f x = x :: x + 1 :: x * x * x :: - x :: x :: [] @ x :: x :: x :: []",
  "let f x y = x :: y :: x :: if true then y :: y :: y :: [] else x :: x :: x :: []",
  "let f x = 1 + 2 + 3 + let y = x in y; * 2 * 3 + 4",
  "let f x = [1 + 2 + 3 + x; x :: x :: x :: [] |> List.hd |> succ |> succ]",
  'let f = Printf.sprintf "%d %s %c %b" 1 "two" \'3\'',
  "let id x = x let weak = id id id id and empty = [] :: [] :: [] :: []",
  "let rec ones = 1 :: 1 :: 1 :: 1 :: ones",
  "let rec bad = 1 + 2 + 3 + bad + 4",
  "type t = A | B type u = A let f (l : t list) = l = A :: A :: A :: B :: []",
  "let f x = x + (x : 'a) + 1 + 2 + String.length (x : 'a)",
  "let f x = x + 1 + 2 + unknown + 3",
];

for (const source of CHAINS) {
  test(`pieces of any length agree with the whole: ${source}`, () => {
    assert.ok(isAbridged(source, 1));
    for (let length = 1; length < 20; length++) assert.equal(outcome(source, length), outcome(source, Infinity));
  });
}

test("on random programs, tiny pieces change nothing", () => {
  const random = new Random(11);
  const sources = Array.from({ length: 1000 }, () => randomProgram(random)).filter((source) => isAbridged(source, 1));
  assert.ok(sources.length > 100, `${sources.length}`);
  for (const source of sources) assert.equal(outcome(source, 1), outcome(source, Infinity), source);
});

test("an error in a long chain is reported where it is", () => {
  for (const [link, end] of [
    ["1 + ", "1"],
    ["1 :: ", "[]"],
  ]) {
    // The padding makes a text that is too large to be checked again from the top.
    for (const padding of [0, 200_000]) {
      const source = `let a = 0${" ".repeat(padding)}\nlet b = ${link.repeat(1500)}oops${link.slice(1)}${link.repeat(1500)}${end}`;
      assert.equal(
        check(source).diagnostics.map(({ span }) => textAt(source, span)),
        ["oops"],
      );
    }
  }
  assert.is(typeOf(`${"1 + ".repeat(3000)}true`), "type-mismatch");
});

test("a phrase that is checked again in full pays for its abbreviations once", () => {
  const declaration = `type 'a p = 'a${" list".repeat(1000)}\n`;
  const elements = "([] : int p) :: ".repeat(300);
  assert.is(lastTypeOf(`${declaration}let rec x = (let _ = fun () -> x in []) :: ${elements}[]`), "int p list");
});

test("a long comment among arguments does not change which abbreviation is printed", () => {
  const program = (gap) => `type i = int type j = int type f = i -> j
    let id x = x let two (a : 'a) (b : 'a) = a let f : f = id let r = two id f (*${gap}*) 1`;
  assert.is(lastTypeOf(program(" ".repeat(5000))), lastTypeOf(program(" ")));
});

test("the name that joins the pieces captures nothing", () => {
  assert.is(lastTypeOf(`let f ${EARLIER} = ${"1 + ".repeat(3000)}String.length ${EARLIER}`), "string -> int");
});

test.run();
