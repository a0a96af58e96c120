import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Dialogue } from "../../src/cli/dialogue.js";
import { DEFAULT_LIMITS } from "../../src/ml/limits.js";
import { saved, scratch } from "../support/helpers.js";

function start() {
  const dialogue = new Dialogue({
    options: { limits: DEFAULT_LIMITS },
    color: false,
    json: false,
    trace: false,
    equations: false,
  });
  return { dialogue, say: (...lines) => lines.flatMap((line) => dialogue.answer(line)).join("\n") };
}

test("definitions persist, through errors and interruptions, until :reset", () => {
  const { dialogue, say } = start();
  assert.is(say("let x = 1"), "val x : int");
  assert.match(say("let x = not x"), "error[type-mismatch]");
  say("let x =");
  dialogue.dropInput();
  assert.is(say("x;;"), "- : int");
  assert.match(say(":reset", "x"), "not defined");
});

test("input goes on over lines until it is complete", () => {
  const { say } = start();
  assert.is(say("let f x =", "  x + 1"), "val f : int -> int");
  assert.is(say("let g = function", "| [] -> 0", "| _ -> 1"), "");
  assert.is(say(""), "val g : 'a list -> int");
  assert.is(say("let h c =", "if c then 1", "else 2"), "val h : bool -> int");
  assert.is(say('"one', 'two"'), "- : string");
  assert.match(say("(1 +", ""), "error[syntax]");
});

test("pasted lines are one input", () => {
  const { dialogue, say } = start();
  assert.is(say("let h l =\n  l\n\n  |> List.length;;"), "val h : 'a list -> int");
  assert.equal(dialogue.answer("type t = A", true), []);
  assert.is(say("| B;; B"), "");
  assert.is(say(";;"), "- : t");
});

test("names, module members and commands complete", () => {
  const { dialogue, say } = start();
  say("let frobnicate = 1");
  assert.equal(dialogue.complete("1 + frob"), [["frobnicate"], "frob"]);
  assert.equal(dialogue.complete("(List.fold_r"), [["List.fold_right", "List.fold_right2"], "List.fold_r"]);
  assert.equal(dialogue.complete(":l"), [[":load"], ":l"]);
});

test("the commands work", () => {
  const { dialogue, say } = start();
  assert.match(say(":trace not true"), "instantiate");
  assert.is(say("not true"), "- : bool");
  assert.match(say(":equations", "not true"), /equations on\n.*[\s\S]*instance\(not\)/);
  say(":equations off");
  assert.is(say(`:load ${join(scratch, saved("good.ml", "let a = 1"))}`, "a"), "val a : int\n- : int");
  assert.match(
    say(`:load ${join(scratch, saved("bad.ml", "let a = 'c' let b = c"))}`, "a"),
    /nothing was kept.*\n- : int$/,
  );
  assert.match(say(":load absent.ml", ":what", ":help"), /no such file\nunknown command[\s\S]*:reset/);
  say(":quit");
  assert.ok(dialogue.finished);
});

test.run();
