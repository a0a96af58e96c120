import { test } from "uvu";
import * as assert from "uvu/assert";
import { Lines } from "../../src/diagnostics/lines.js";
import { check, formatDiagnostic } from "../../src/index.js";

const report = (source, options = {}) => formatDiagnostic(check(source).diagnostics[0], source, options);
const caretColumn = (source) =>
  report(source)
    .split("\n")
    .find((line) => line.includes("^"))
    .indexOf("^") - "1 | ".length;

test("carets line up under tabs, accents, wide characters and emoji", () => {
  const widths = { "\t": 4, é: 1, "e\u0301": 1, 漢字: 4, 한: 2, Ａ: 2, "😀": 2, "👨‍👩‍👧": 2 };
  for (const [text, width] of Object.entries(widths)) assert.is(caretColumn(`(*${text}*) nowhere`), width + 5, text);
});

test("carets line up after combining characters, as a terminal counts them", () => {
  const widths = {
    कि: 2,
    नमस्ते: 4,
    க்கோ: 3,
    น้ำ: 2,
    "\u1112\u1161\u11ab": 2,
    ｶﾞ: 2,
    "か\u3099": 2,
    "a\ufe0f": 1,
    "\u00ad": 1,
  };
  for (const [text, width] of Object.entries(widths)) assert.is(caretColumn(`(*${text}*) nowhere`), width + 5, text);
});

test("a column counts the code points before it on its own line", () => {
  const source = "😀a\n😀é\ud83d😀b\r\n\ude00😀";
  const lines = new Lines(source);
  for (let offset = 0; offset <= source.length + 1; offset++) {
    const before = source.slice(0, offset).split("\n");
    assert.equal(lines.positionOf(offset), { line: before.length, column: [...before.at(-1)].length + 1 });
  }
});

test("skipped lines are marked, and a single one is shown", () => {
  const source = "a\nb\nc\nd\ne\nf\ng";
  const [span, ...others] = [..."acfg"].map((name) => ({ start: source.indexOf(name), end: source.indexOf(name) + 1 }));
  const labels = others.map((other) => ({ span: other, message: "" }));
  assert.equal(
    formatDiagnostic({ code: "mine", message: "no", span, labels, suspects: [], trace: [] }, source)
      .split("\n")
      .slice(2),
    ["1 | a", "  | ^", "2 | b", "3 | c", "  | -", "...", "6 | f", "  | -", "7 | g", "  | -"],
  );
});

test("lines and columns are right whatever ends the lines", () => {
  for (const ending of ["\n", "\r\n", "\r"])
    assert.match(report(`\ufeff(* a *)${ending}${ending}(*😀*) nowhere${ending}`, { file: "a.ml" }), "--> a.ml:3:7\n");
});

test("control characters cannot reach the terminal", () => {
  const text = report('let x = 1 + "\u001b[2J\u0007\u009b\u202e"', { file: "\u001b.ml", trace: true });
  assert.not.match(text, /(?!\n)\p{Cc}|\u202e/u);
  assert.match(text, "␛[2J");
});

test("colour is used only when asked for", () => {
  assert.not.ok(report("nowhere").includes("\u001b"));
  assert.ok(report("nowhere", { color: true }).includes("\u001b[1;31merror"));
});

test("long lines and long traces are shortened", () => {
  const source = `let f () = let v0 = 1 in ${Array.from({ length: 100 }, (_, i) => `let v${i + 1} = Fun.id v${i} in `).join("")}v100 ^ "a"`;
  assert.ok(report("a".repeat(100_000)).length < 1000);
  const lines = report(source, { trace: true }).split("\n");
  assert.ok(lines.length < 65 && lines.every((line) => line.length < 200));
  assert.ok(lines.some((line) => /more steps/.test(line)));
});

test("a diagnostic with only the fields of the contract can be printed", () => {
  const span = { start: 4, end: 5 };
  assert.is(
    formatDiagnostic({ code: "mine", message: "no", span, suspects: [span], trace: [] }, "let x"),
    "error[mine]: no\n --> 1:5\n1 | let x\n  |     ^",
  );
});

test.run();
