// One-way matching, and renaming variables apart.
import { Substitution } from "./substitution.js";
import { equalTerms, keyOf, sameSymbol, type Term, type Variable, variable } from "./term.js";
import { replaceVariables, variablesOf } from "./variables.js";

/** The substitution that turns `pattern` into `subject`, if there is one. The subject's variables count as constants. */
export function matchTerm(pattern: Term, subject: Term): Substitution | undefined {
  /** What each variable and each shared part of the pattern has been matched with. */
  const matched = new Map<Term | string, Term>();
  const bindings: [Variable, Term][] = [];
  for (const pending = [subject, pattern]; pending.length > 0; ) {
    const [part, target] = [pending.pop()!, pending.pop()!];
    const key = keyOf(part);
    const earlier = part.ground ? part : matched.get(key);
    if (earlier) {
      if (!equalTerms(earlier, target)) return undefined;
      continue;
    }
    matched.set(key, target);
    if (part.kind === "variable") bindings.push([part, target]);
    else if (target.kind === "variable" || !sameSymbol(part, target)) return undefined;
    else for (let i = part.args.length - 1; i >= 0; i--) pending.push(target.args[i]!, part.args[i]!);
  }
  return new Substitution(bindings);
}

/** A variant of `term` that has no variable in common with any of `others`. */
export function renameApart(term: Term, others: readonly Term[]): Term {
  const theirs = variablesOf(others);
  const taken = new Set([...theirs, ...variablesOf([term])]);
  const rename = (old: Variable) => {
    if (!theirs.has(old.name)) return old;
    let suffix = 1;
    while (taken.has(`${old.name}_${suffix}`)) suffix++;
    taken.add(`${old.name}_${suffix}`);
    return variable(`${old.name}_${suffix}`);
  };
  return replaceVariables([term], rename).terms[0]!;
}
