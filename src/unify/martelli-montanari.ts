// Martelli and Montanari's unification: six rules rewrite a set of equations until it is solved or absurd.
// It is written to be read. Each elimination goes over all that is left, so it is quadratic at best on long problems.
import { match, P } from "ts-pattern";
import type { Log, Meter, TermEquation, Unification, UnifyFailure } from "./result.js";
import { replaceVariables, Substitution } from "./substitution.js";
import { abbreviate } from "./syntax.js";
import { equalTerms, sameSymbol, type Term, type Variable } from "./term.js";
import { variablesOf } from "./term-index.js";

type Rewrite =
  | { rule: "delete" | "decompose" | "swap"; into: TermEquation[] }
  | { rule: "eliminate"; variable: Variable; term: Term }
  | { rule: "conflict" | "check"; failure: UnifyFailure };

function ruleFor(equation: TermEquation): Rewrite {
  return match(equation)
    .returnType<Rewrite>()
    .when(
      ([left, right]) => equalTerms(left, right),
      () => ({ rule: "delete", into: [] }),
    )
    .with([{ kind: "variable" }, P._], ([variable, term]) =>
      variablesOf([term]).some(({ name }) => name === variable.name)
        ? { rule: "check", failure: { ok: false, reason: "occurs", variable, term } }
        : { rule: "eliminate", variable, term },
    )
    .with([{ kind: "compound" }, { kind: "variable" }], ([left, right]) => ({ rule: "swap", into: [[right, left]] }))
    .with([{ kind: "compound" }, { kind: "compound" }], ([left, right]) =>
      sameSymbol(left, right)
        ? { rule: "decompose", into: left.args.map((arg, i) => [arg, right.args[i]!]) }
        : { rule: "conflict", failure: { ok: false, reason: "clash", left, right } },
    )
    .exhaustive();
}

/** A rewrite costs about as much as visiting this many nodes. */
const REWRITE_COST = 10;

export function unifyByRules(equations: readonly TermEquation[], log: Log, meter: Meter): Unification {
  /** The next equation is the last. */
  let unsolved = equations.toReversed();
  const variables: Variable[] = [];
  let values: Term[] = [];

  const eliminate = (variable: Variable, term: Term) => {
    const { terms, visited } = replaceVariables([...values, term, ...unsolved.flat()], (each) =>
      each.name === variable.name ? term : each,
    );
    meter(visited + terms.length);
    variables.push(variable);
    values = terms.slice(0, variables.length);
    unsolved = unsolved.map((_, i) => [terms[variables.length + 2 * i]!, terms[variables.length + 2 * i + 1]!]);
  };

  for (let next = unsolved.pop(); next; next = unsolved.pop()) {
    const rewrite = ruleFor(next);
    log?.(rewrite.rule, next.map((side) => abbreviate(side)).join(" = "));
    meter(REWRITE_COST);
    if ("failure" in rewrite) return rewrite.failure;
    if (rewrite.rule === "eliminate") eliminate(rewrite.variable, rewrite.term);
    else for (const equation of rewrite.into.toReversed()) unsolved.push(equation);
  }
  return { ok: true, substitution: Substitution.unchecked(variables, values) };
}
