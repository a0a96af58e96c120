// De Champeaux's BUILD-SIGMA. Both linear algorithms find an ordered substitution, which binds each variable to an
// unbound one, or to a compound term of the problem whose own variables may be bound in turn. This makes it idempotent.
import { cellOf, type Term, type Variable, withArgs } from "./term.js";

/** Gives `use` a function that fills in a compound term's variables to the end. Over all its calls, a shared part is built once. */
export function withSigma<Result>(
  bindingOf: (variable: Variable) => Term | undefined,
  use: (build: (root: Term) => Term) => Result,
): Result {
  /** The compound terms that are done, what each became, and what its slot held before it was made to point here. */
  const done: Term[] = [];
  const ready: Term[] = [];
  const slots: number[] = [];
  const pending: Term[] = [];
  const explore = (term: Term) => (term.kind === "variable" && bindingOf(term)) || term;
  const finalTerm = (term: Term) => {
    const { slot } = cellOf(term);
    return term.kind === "variable" || term.ground ? term : slot >= 0 && done[slot] === term && ready[slot];
  };
  const result = use((root) => {
    for (let term: Term | undefined = root; term; term = pending.pop()) {
      if (term.kind === "variable" || finalTerm(term)) continue;
      const args = term.args.map((arg) => finalTerm(explore(arg)));
      if (args.includes(false)) {
        pending.push(term);
        for (const arg of term.args) pending.push(explore(arg));
      } else {
        // The term itself if no argument changed, and not its list of arguments as the paper has it.
        ready.push(withArgs(term, args as Term[]));
        slots.push(cellOf(term).slot);
        cellOf(term).slot = done.push(term) - 1;
      }
    }
    return finalTerm(root) as Term;
  });
  // An incremental unifier knows its terms by their slots, and would otherwise take them all in again.
  for (let i = 0; i < done.length; i++) cellOf(done[i]!).slot = slots[i]!;
  return result;
}
