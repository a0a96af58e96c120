// Martelli and Montanari's unification: six rules rewrite a set of equations until it is solved or absurd.
// It is written to be read. Each elimination goes over all that is left, so it is quadratic at best on long problems.
import type { Log, Meter, TermEquation, Unification, UnifyFailure } from "./result.js";
import { replaceVariables, Substitution } from "./substitution.js";
import { abbreviate } from "./syntax.js";
import { equalTerms, sameSymbol, type Term, type Variable } from "./term.js";
import { variablesOf } from "./term-index.js";

type Rewrite =
  | { rule: "delete" | "decompose" | "swap"; into: TermEquation[] }
  | { rule: "eliminate"; variable: Variable; term: Term }
  | { rule: "conflict" | "check"; failure: UnifyFailure };

function ruleFor([left, right]: TermEquation): Rewrite {
  if (equalTerms(left, right)) return { rule: "delete", into: [] };
  if (left.kind === "variable") {
    const occurs = variablesOf([right]).some(({ name }) => name === left.name);
    if (occurs) return { rule: "check", failure: { ok: false, reason: "occurs", variable: left, term: right } };
    return { rule: "eliminate", variable: left, term: right };
  }
  if (right.kind === "variable") return { rule: "swap", into: [[right, left]] };
  if (!sameSymbol(left, right)) return { rule: "conflict", failure: { ok: false, reason: "clash", left, right } };
  return { rule: "decompose", into: left.args.map((arg, i) => [arg, right.args[i]!]) };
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
  return { ok: true, substitution: new Substitution(variables.map((variable, i) => [variable, values[i]!])) };
}
