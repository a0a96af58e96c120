// The built command on a real pseudo-terminal. Node cannot open one, so Python's standard library lends it.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, saved, scratch } from "../support/helpers.js";

const RELAY = "import os, pty, sys; sys.exit(os.waitstatus_to_exitcode(pty.spawn(sys.argv[1:])))";
const hasTerminal = spawnSync("python3", ["-c", RELAY, process.execPath, "-v"], { timeout: 20_000 }).status === 0;
if (!hasTerminal) console.warn("skipped: the tests of the REPL on a terminal need python3 (3.9 or later) and its pty");
const onTerminal = hasTerminal ? test : test.skip;

/** Types each turn's keys, and waits for what should come of them. The last must end the command. */
async function converse(history, turns) {
  const child = spawn("python3", ["-c", RELAY, process.execPath, CLI, "--no-color"], {
    env: { ...process.env, TERM: "xterm", MILNER_HISTORY: join(scratch, history) },
    timeout: 30_000,
  });
  const exited = once(child, "exit");
  const output = child.stdout.setEncoding("utf8")[Symbol.asyncIterator]();
  for (const [keys, expected] of [["", /to leave\.\n# $/], ...turns]) {
    child.stdin.write(keys);
    for (let seen = ""; !expected.test(stripVTControlCharacters(seen).replaceAll("\r", "")); ) {
      const { done, value } = await output.next();
      assert.not(done, `after ${JSON.stringify(keys)} came ${JSON.stringify(seen)}, and not ${expected}`);
      seen += value;
    }
  }
  assert.equal(await exited, [0, null]);
}

onTerminal("a definition is typed line by line, and each line is one line of history", async () => {
  await converse("typed", [
    ["let x = [1]\r", /val x : int list\n# $/],
    ["  |> List.length\r", /val x : int\n# $/],
    ["= 1\r", /val x : bool\n# $/],
    ["type t = A\r", /\ntype t = A\n# $/],
    ["| B\r", /type t = A \| B\n# $/],
    ["#quit;;\r", /quit;;\n/],
  ]);
  const history = readFileSync(join(scratch, "typed"), "utf8");
  assert.is(history, "let x = [1]\n  |> List.length\n= 1\ntype t = A\n| B\n#quit;;\n");
});

onTerminal("Up recalls, Tab completes, Ctrl-C drops and Ctrl-D leaves", () =>
  converse(saved("earlier", "let recalled = 'c'\n"), [
    ["\x1b[A", /'c'/],
    ["\r", /val recalled : char\n# $/],
    ["|>\r", /\n {2}$/],
    ["\x03", /\^C\n# $/],
    [":type recal", /recal$/],
    ["\t", /led/],
    ["\r", /- : char\n# $/],
    ["\x04", /\n/],
  ]),
);

onTerminal("pasted lines are one input, up to a command", () =>
  converse("pasted", [["let f x\r  : int = max x\r    1\r:type f 2\r:q\r", /val f : int -> int\n- : int\n/]]),
);

test.run();
