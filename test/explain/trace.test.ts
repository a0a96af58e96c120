import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { randomProgram } from "../../scripts/compare/programs.js";
import { Random } from "../../scripts/random.js";
import { sameSpan } from "../../src/diagnostics/diagnostic.js";
import { Replay } from "../../src/explain/replay.js";
import { Checker } from "../../src/ml/checker.js";
import { isDemand } from "../../src/solver/equations.js";
import { Outcome } from "../../src/solver/outcome.js";
import { explain } from "../../src/solver.js";
import { closedTerms, toSource } from "../support/algorithm-w.js";
import { holds } from "../support/helpers.js";

/** Solves, on a new engine, only the equations at the spans of each trace. Returns how many traces there were. */
function replayTraces(source, isExpression) {
  let count = 0;
  const explainAndReplay = (solved, language) => {
    const diagnostics = explain(solved, language);
    for (const { trace } of diagnostics.filter((diagnostic) => diagnostic.trace.length > 0)) {
      const problem = Outcome.behind(solved).recorded();
      const isTraced = (equation) => !isDemand(equation) || trace.some(({ span }) => sameSpan(span, equation.site));
      const replay = new Replay(problem).run(
        problem.equations.flatMap((equation, position) => (isTraced(equation) ? [position] : [])),
      );
      const { rule, span } = trace.at(-1);
      if (rule === "occurs") assert.ok(replay.isCyclic(), source);
      else
        assert.ok(
          replay.clashes.some((position) => sameSpan(problem.equations[position].site, span)),
          source,
        );
      count++;
    }
    return diagnostics;
  };
  new Checker({}).check({ source, isExpression, explain: explainAndReplay });
  return count;
}

test("the equations of a trace fail in the same way by themselves: lambda terms", () => {
  let count = 0;
  const isReal = fc.property(closedTerms, (term) => {
    count += replayTraces(toSource(term), true);
  });
  holds(isReal, 1500);
  assert.ok(count > 200);
});

test("the equations of a trace fail in the same way by themselves: whole programs", () => {
  const random = new Random(11);
  let count = 0;
  for (let i = 0; i < 1000; i++) count += replayTraces(randomProgram(random), false);
  assert.ok(count > 200);
});

test("a trace has what kept a variable from being generalised, and nothing that is beside the point", () => {
  const source = "fun x -> let f y = (x = [y]) in print_string {|aside|}; (f 1, f true)";
  assert.is(replayTraces(source, true), 1);
  const [{ trace }] = new Checker({}).check({ source, isExpression: true }).diagnostics;
  const quoted = new Set(trace.map(({ span }) => source.slice(span.start, span.end)));
  assert.ok(quoted.has("[y]") && !quoted.has("print_string") && !quoted.has("{|aside|}"));
});

test.run();
