// Robinson's unification as Chang and Lee give it: find where the terms first disagree, mend that with one binding, and repeat.
import type { Log, Meter, Unification, UnifyFailure } from "./result.js";
import { replaceVariables, Substitution } from "./substitution.js";
import { abbreviate } from "./syntax.js";
import { type Compound, equalTerms, sameSymbol, type Term, type Variable } from "./term.js";
import { variablesOf } from "./term-index.js";

export function unifyByDisagreement(terms: readonly Term[], log: Log, meter: Meter): Unification {
  let unifier = new Substitution();
  for (let set = terms; !isSingleton(set); ) {
    const disagreement = disagreementSet(set, meter);
    log?.("disagreement", `{${[...new Set(disagreement.map((term) => abbreviate(term)))].join(", ")}}`);
    const binding = chooseBinding(disagreement, meter);
    if (!binding) {
      const failure = whyNone(disagreement);
      log?.(
        "fail",
        failure.reason === "clash"
          ? "no variable is in the set"
          : `${failure.variable.name} occurs in ${abbreviate(failure.term)}`,
      );
      return failure;
    }
    const [variable, term] = binding;
    log?.("compose", `{${variable.name} = ${abbreviate(term)}}`);
    const step = new Substitution([binding]);
    const applied = replaceVariables(set, (each) => step.get(each) ?? each);
    set = applied.terms;
    unifier = unifier.compose(step);
    meter(applied.visited + 2 * unifier.size + set.length);
  }
  log?.("singleton", "the terms are now all the same");
  return { ok: true, substitution: unifier };
}

function isSingleton(terms: readonly Term[]): boolean {
  return terms.every((term) => equalTerms(term, terms[0]!));
}

/** The subterms at the leftmost position where the terms do not all have the same symbol. */
function disagreementSet(terms: readonly Term[], meter: Meter): readonly Term[] {
  let set = terms;
  while (haveOneSymbol(set)) {
    const compounds = set;
    const position = compounds[0]!.args.findIndex((arg, i) => compounds.some(({ args }) => !equalTerms(args[i]!, arg)));
    meter(set.length * (position + 1));
    set = compounds.map(({ args }) => args[position]!);
  }
  return set;
}

function haveOneSymbol(terms: readonly Term[]): terms is readonly Compound[] {
  const [first] = terms;
  return first?.kind === "compound" && terms.every((term) => term.kind === "compound" && sameSymbol(term, first));
}

/** A variable of the set, and another member that it does not occur in. */
function chooseBinding(set: readonly Term[], meter: Meter): [Variable, Term] | undefined {
  for (const variable of set.filter((term) => term.kind === "variable")) {
    for (const term of set) {
      const inside = variablesOf([term]);
      meter(1 + inside.length);
      if (!inside.some(({ name }) => name === variable.name)) return [variable, term];
    }
  }
  return undefined;
}

function whyNone(set: readonly Term[]): UnifyFailure {
  const variable = set.find((term) => term.kind === "variable");
  const [left, ...others] = set.filter((term) => term.kind === "compound");
  if (variable) return { ok: false, reason: "occurs", variable, term: left! };
  return { ok: false, reason: "clash", left: left!, right: others.find((other) => !sameSymbol(other, left!))! };
}
