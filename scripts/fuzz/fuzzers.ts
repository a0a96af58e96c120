// Feeds the three parsers seeded mutations of valid input. Each fuzzer throws if a promise is broken.
import assert from "node:assert/strict";
import { analyse, check, type Diagnostic, derivations, formatDiagnostic, infer, type Span } from "../../src/index.js";
import { equalTerms, formatTerm, parseTerm, TermSyntaxError } from "../../src/unify.js";
import { show, World } from "../compare/model.js";
import { randomProgram } from "../compare/programs.js";
import type { Random } from "../random.js";

const PIECES = [
  ..."()[]{}|;,.:'\"\\_-=<>*#`~?!@ \t\n\r\0\u001b\u00a0λ→“é😀",
  ...["(*", "*)", ";;", "[|", "|]", "{|", "->", "<-", "::", "..", "'a", "\ud800", "0x", "1e", "\\999", "%", "M."],
  ..."let rec in fun match with if then else type of and as when exception begin end module open constructor __proto__"
    .split(" ")
    .map((word) => ` ${word} `),
];

function mutate(text: string, random: Random): string {
  let mutant = text;
  for (let edits = random.below(4); edits > 0; edits--) {
    const [at, other] = [random.below(mutant.length + 1), random.below(mutant.length + 1)];
    const inserted = random.pick([
      "",
      random.pick(PIECES),
      random.pick(PIECES),
      mutant.slice(other, other + random.below(30)),
    ]);
    mutant =
      mutant.slice(0, at) + inserted + (random.chance(0.05) ? "" : mutant.slice(at + random.pick([0, 0, 1, 2, 10])));
  }
  return mutant;
}

function checkDiagnostic(diagnostic: Diagnostic, source: string): void {
  const { span, suspects, trace, labels = [], hints = [], code } = diagnostic;
  const spans: (Span | undefined)[] = [
    span,
    ...suspects,
    ...[...trace, ...labels, ...hints.flatMap(({ edits }) => edits)].map((each) => each.span),
  ];
  for (const each of spans)
    assert.ok(
      !each || (each.start >= 0 && each.start <= each.end && each.end <= source.length),
      "a span is outside the source",
    );
  assert.deepEqual(suspects[0], span);
  assert.deepEqual(JSON.parse(JSON.stringify(diagnostic)), diagnostic);
  assert.equal(trace.at(-1)?.rule, { "type-mismatch": "clash", "infinite-type": "occurs" }[code]);
  assert.doesNotMatch(formatDiagnostic(diagnostic, source, { trace: true }), /(?!\n)\p{Cc}|undefined|\[object/u);
}

export const FUZZERS: Record<string, { input: (random: Random) => string; exercise: (text: string) => void }> = {
  programs: {
    input: (random) => mutate(randomProgram(random), random),
    exercise(source) {
      const { ok, diagnostics, bindings } = check(source);
      assert.equal(ok, diagnostics.length === 0);
      for (const diagnostic of diagnostics) checkDiagnostic(diagnostic, source);
      // The pass that records equations must find what the fast pass finds.
      const recorded = analyse(source);
      assert.deepEqual(
        recorded.bindings.map(({ type }) => String(type)),
        bindings.map(({ type }) => String(type)),
      );
      assert.equal(recorded.ok, ok);
      if (ok)
        assert.ok(
          derivations(source).every(({ steps }) => steps.every(({ rule }) => rule !== "clash" && rule !== "occurs")),
        );
    },
  },
  expressions: {
    input: (random) =>
      mutate(
        randomProgram(random)
          .trim()
          .split("\n")
          .at(-1)!
          .replace(/^.*? = /, ""),
        random,
      ),
    exercise(source) {
      for (const diagnostic of infer(source).diagnostics) checkDiagnostic(diagnostic, source);
    },
  },
  types: {
    input: (random) => mutate(show(new World(random).type(["'a", "'b"], 4)), random),
    exercise(text) {
      let printed: string;
      try {
        const result = infer("x", { env: { x: text } });
        printed = result.ok ? String(result.type) : assert.fail("a name of `env` has no type");
      } catch (error) {
        assert.match(String(error), /^TypeError: the type of `x` in `env`/);
        return;
      }
      const again = infer("x", { env: { x: printed } });
      assert.equal(again.ok && String(again.type), printed);
    },
  },
  terms: {
    input(random) {
      const term = (depth: number): string =>
        depth > 0 && random.chance(0.7)
          ? `${random.pick(["f", "g", "'a b'"])}(${random.several(1, 3, () => term(depth - 1)).join(", ")})`
          : random.pick(["X", "_y", "?z", "a", "-1.5"]);
      return mutate(term(4), random);
    },
    exercise(text) {
      try {
        const term = parseTerm(text);
        assert.ok(equalTerms(parseTerm(formatTerm(term)), term));
      } catch (error) {
        if (!(error instanceof TermSyntaxError)) throw error;
        assert.ok(error.offset >= 0 && error.offset <= text.length);
      }
    },
  },
};
