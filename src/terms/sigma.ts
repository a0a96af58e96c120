// De Champeaux's BUILD-SIGMA. Both linear algorithms find an ordered substitution, which binds each variable to an
// unbound one, or to a compound term of the problem whose own variables may be bound in turn. This makes it idempotent.
import { fold } from "../support/fold.js";
import { Substitution } from "./substitution.js";
import { openArgs, type Term, type Variable, withArgs } from "./term.js";

/** An ordered substitution: what a variable is bound to, if anything. */
export type Subs = (variable: Variable) => Term | undefined;

export function buildSigma(variables: readonly Variable[], subs: Subs): Substitution {
  const ready = new Map<Term, Term>();
  return new Substitution(variables.map((variable) => [variable, descend(variable, subs, ready)]));
}

/** A term with its variables filled in to the end. What is `ready` is not built again, which keeps the whole linear. */
export function descend(root: Term, subs: Subs, ready = new Map<Term, Term>()): Term {
  const partsOf = (term: Term) => {
    const value = term.kind === "variable" && subs(term);
    return value ? [value] : openArgs(term);
  };
  // A term whose arguments do not change is ready as itself. The paper's line 23 has its list of arguments.
  const build = (term: Term, parts: Term[]) =>
    term.kind === "variable" ? (parts[0] ?? term) : term.ground ? term : withArgs(term, parts);
  return fold(root, partsOf, build, ready);
}
