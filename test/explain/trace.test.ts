import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { randomProgram } from "../../scripts/compare/programs.js";
import { Random } from "../../scripts/random.js";
import { findConflicts } from "../../src/explain/conflicts.js";
import { Program } from "../../src/explain/context.js";
import { problemOf } from "../../src/explain/problem.js";
import { withScaffolding } from "../../src/explain/slice.js";
import { check, infer } from "../../src/index.js";
import { Checker } from "../../src/ml/checker.js";
import { accountOf } from "../../src/solver/solved.js";
import { explain } from "../../src/solver.js";
import { closedTerms, toSource } from "../support/algorithm-w.js";
import { holds, textAt } from "../support/helpers.js";

/** Checks that each slice fails by itself and has no equation to spare. Returns how many there were. */
function checkSlices(source, isExpression) {
  let count = 0;
  const checker = new Checker({});
  checker.explain = (results, language) => {
    for (const account of results.filter(({ ok, value }) => !ok && value).map(accountOf)) {
      const problem = problemOf(account, new Program([]).contextOf(account.call));
      for (const { slice, position, isCycle } of findConflicts(problem, 10).conflicts) {
        const fails = (demands) => {
          const run = problem.replay.run(withScaffolding(problem, demands));
          return isCycle ? run.isCyclic() : run.failed.includes(position);
        };
        assert.ok(fails(slice), source);
        for (const i of slice.keys()) assert.not.ok(fails(slice.toSpliced(i, 1)), source);
        count++;
      }
    }
    return explain(results, language);
  };
  for (const { code, trace } of checker.check({ source, isExpression }).diagnostics)
    if (trace.length > 0) assert.is(trace.at(-1).rule, code === "infinite-type" ? "occurs" : "clash", source);
  return count;
}

test("a slice fails by itself, and needs all its equations: lambda terms", () => {
  let count = 0;
  const isReal = fc.property(closedTerms, (term) => {
    count += checkSlices(toSource(term), true);
  });
  holds(isReal, 1500);
  assert.ok(count > 200);
});

test("a slice fails by itself, and needs all its equations: whole programs", () => {
  const random = new Random(11);
  let count = 0;
  for (let i = 0; i < 1000; i++) count += checkSlices(randomProgram(random), false);
  assert.ok(count > 200);
});

test("a trace has what kept a variable from being generalised, and nothing that is beside the point", () => {
  const source = "fun x -> let f y = (x = [y]) in print_string {|aside|}; (f 1, f true)";
  assert.is(checkSlices(source, true), 1);
  const [{ trace }] = infer(source).diagnostics;
  const quoted = new Set(trace.map(({ span }) => source.slice(span.start, span.end)));
  assert.ok(quoted.has("[y]") && !quoted.has("print_string") && !quoted.has("{|aside|}"));
});

test("a trace has about one step for each expression that the types pass through, and few variables", () => {
  const source = `let run l = l |> List.map (fun x -> x * x) |> List.filter (fun x -> x > 9) |> String.concat ","`;
  const [{ trace }] = check(source).diagnostics;
  const variables = new Set(trace.flatMap(({ left, right }) => `${left} ${right}`.match(/'\w+/g) ?? []));
  assert.ok(trace.length <= 14 && variables.size <= 8, `${trace.length} steps, ${variables.size} variables`);
  assert.equal([trace.at(-1).left, trace.at(-1).right].sort(), ["int", "string"]);
});

test("an error at the end of a chain of definitions has a short trace", () => {
  const chain = Array.from({ length: 1000 }, (_, i) => `let d${i + 1} = d${i}`).join("\n");
  const source = `let d0 = 1\n${chain}\nlet s = d1000 ^ "a"`;
  const [{ trace, span }] = check(source).diagnostics;
  assert.ok(trace.length < 10 && span.start > source.indexOf("d990"), textAt(source, span));
});

test.run();
