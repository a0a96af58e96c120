// Finding and replacing the variables of terms. Ground parts are skipped, and a shared part is visited once.
import { fold } from "../support/fold.js";
import { openArgs, requireTerm, type Term, type Variable, withArgs } from "./term.js";

/** Replaces the variables of several terms at once, and says how many nodes that visited. `replace` sees each variable once. */
export function replaceVariables(
  roots: readonly Term[],
  replace: (variable: Variable) => Term,
): { terms: Term[]; visited: number } {
  roots.forEach(requireTerm);
  const byName = new Map<string, Term>();
  const done = new Map<Term, Term>();
  const rebuild = (term: Term, args: Term[]): Term => {
    if (term.kind === "compound") return term.ground ? term : withArgs(term, args);
    if (!byName.has(term.name)) byName.set(term.name, replace(term));
    return byName.get(term.name)!;
  };
  return { terms: roots.map((root) => fold(root, openArgs, rebuild, done)), visited: done.size };
}

/** The names of the variables in some terms. */
export function variablesOf(terms: readonly Term[]): Set<string> {
  const names = new Set<string>();
  replaceVariables(terms, (variable) => {
    names.add(variable.name);
    return variable;
  });
  return names;
}
