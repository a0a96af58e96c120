import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { CLI, milner, saved, scratch } from "../support/helpers.js";

const brief = ({ status, stdout }) => [status, stdout];

test("an expression's type goes to standard output, and its error to standard error", () => {
  assert.equal(brief(milner(["-e", "fun f g x -> f (g x)", "-e", "-1"])), [
    0,
    "('a -> 'b) -> ('c -> 'a) -> 'c -> 'b\nint\n",
  ]);
  const failed = milner(["-e", "\\x. x x"]);
  assert.equal(brief(failed), [1, ""]);
  assert.match(failed.stderr, "infinite type: 'a = 'a -> 'b");
});

test("files and standard input list their values", () => {
  const source = "let ( ++ ) a b = a @ b\nlet ( mod ) = ()";
  const expected = [0, "val ( ++ ) : 'a list -> 'a list -> 'a list\nval ( mod ) : unit\n"];
  for (const result of [
    milner([saved("a.ml", source)]),
    milner(["-"], { input: source }),
    milner([], { input: source }),
  ])
    assert.equal(brief(result), expected);
});

test("--json gives one object a line, with lines and columns", () => {
  const { stdout, stderr, status } = milner([
    "--json",
    "-e",
    "1",
    saved("b.ml", "let a = 1\nlet b = not a"),
    "absent.ml",
  ]);
  const [expression, file, absent] = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  assert.equal([status, stderr, expression], [2, "", { ok: true, type: "int", diagnostics: [] }]);
  assert.equal(
    file.bindings.map(({ name, type, line }) => [name, type, line]),
    [["a", "int", 1]],
  );
  assert.equal(
    [file.ok, file.diagnostics[0].code, file.diagnostics[0].line, absent.error],
    [false, "type-mismatch", 2, "absent.ml: no such file"],
  );
});

test("--trace, --equations, --pure, --no-prelude and --limit do as they say", () => {
  assert.match(milner(["--trace", "-e", "not true"]).stdout, /instantiate not : bool -> bool[\s\S]*\nbool\n$/);
  assert.match(milner(["--trace", "-e", "not 1"]).stderr, /clash +int ≠ bool/);
  assert.match(milner(["--equations", "-e", "not true"]).stdout, "instance(not) = 'a -> 'b");
  assert.is(milner(["--pure"], { input: "let f = Fun.id Fun.id" }).stdout, "val f : 'a -> 'a\n");
  assert.match(milner(["--no-prelude", "-e", "not"]).stderr, "not defined");
  assert.match(milner(["--limit", "nesting=1", "-e", "((1))"]).stderr, "`nesting` is 1");
});

test("colour is off in a pipe unless it is asked for", () => {
  const isColoured = (...flags) => milner([...flags, "-e", "x"]).stderr.includes("\u001b[");
  assert.equal([isColoured(), isColoured("--color"), isColoured("--color", "--no-color")], [false, true, false]);
});

test("--help and --version succeed, and wrong usage is one line and status 2", () => {
  assert.match(milner(["--help"]).stdout, "Usage:");
  assert.equal(brief(milner(["--version"])), [0, `${JSON.parse(readFileSync("package.json", "utf8")).version}\n`]);
  for (const args of [
    ["--nope"],
    ["-e"],
    ["--limit", "x=1", "-e", "1"],
    ["--algorithm", "robinson"],
    ["unify", "a"],
    ["unify", "a", "b", "--algorithm", "x"],
  ]) {
    const { status, stderr } = milner(args);
    assert.equal([status, stderr.split("\n").length], [2, 2], args.join(" "));
  }
});

test("every encoding and line ending gives the same result", () => {
  const text = '(* café € *)\nlet s = "é"\nlet n =\u00a0 1 + s';
  const utf16 = (content) => Buffer.from(content, "utf16le");
  const forms = [
    `\ufeff${text}`,
    text.replaceAll("\n", "\r\n"),
    text.replaceAll("\n", "\r"),
    utf16(`\ufeff${text}`),
    utf16(`\ufeff${text}`).swap16(),
    utf16(text),
    utf16(text).swap16(),
    Buffer.from(text.replace("€", "\x80"), "latin1"),
  ];
  const run = (content) => {
    const { stdout, stderr } = milner([saved("c.ml", content)]);
    return stdout + stderr;
  };
  const expected = run(text);
  assert.match(expected, /^val s : string\n[\s\S]*c\.ml:[23]:\d+[\s\S]*"é"/);
  for (const form of forms) assert.is(run(form), expected);
});

test("a file that cannot be read gets one line, and the others are still checked", () => {
  const { status, stdout, stderr } = milner([
    "absent.ml",
    ".",
    saved("image.png", Buffer.from([0x89, 0x50, 0x4e, 0x47, 0, 0, 0, 13])),
    saved("d.ml", "let x = 1"),
  ]);
  assert.equal([status, stdout], [2, "(* d.ml *)\nval x : int\n"]);
  assert.is(
    stderr,
    "milner: absent.ml: no such file\nmilner: .: is a folder\nmilner: image.png: is a binary file, not source text\n",
  );
});

test("large output arrives whole through a slow pipe, and a closed pipe ends quietly", () => {
  saved("many.ml", "let some_rather_long_name = 1\n".repeat(30_000));
  const piped = (reader) =>
    spawnSync("sh", ["-c", `"${process.execPath}" "${CLI}" many.ml | ${reader}`], { cwd: scratch, encoding: "utf8" });
  assert.is(piped("(sleep 1; wc -l)").stdout.trim(), "30000");
  const { stdout, stderr } = piped("head -n 1");
  assert.equal([stdout, stderr], ["val some_rather_long_name : int\n", ""]);
});

test("unify prints the unifier, or why there is none", () => {
  assert.equal(brief(milner(["unify", "f(X, g(a))", "f(Y, Y)"])), [0, "{X = g(a), Y = g(a)}\n"]);
  assert.match(milner(["unify", "X", "a", "--trace", "--algorithm", "robinson"]).stdout, "disagreement {X, a}");
  assert.equal(brief(milner(["unify", "X", "f(X)", "--json"])), [
    1,
    '{"ok":false,"reason":"occurs","variable":"X","term":"f(X)"}\n',
  ]);
  const malformed = milner(["unify", "a", "f(a,"]);
  assert.is(malformed.status, 2);
  assert.match(malformed.stderr, "term 2:1:5");
  const large = milner(["unify", "f(X, Y)", "f(g(Y, Y), g(a, a))", "--limit", "maxSize=3"]);
  assert.equal([large.status, /too large to print/.test(large.stderr)], [0, true]);
});

test.run();
