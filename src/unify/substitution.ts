import { formatTerm, MOST_PRINTED, requirePrintable } from "./syntax.js";
import { equalTerms, type Term, type Variable, variable, withArgs } from "./term.js";
import { TermIndex } from "./term-index.js";

/** A finite map from variables to terms, which never changes. Iterating gives its bindings. */
export class Substitution implements Iterable<[Variable, Term]> {
  #variables: Variable[] = [];
  #terms: Term[] = [];
  #index: TermIndex | undefined = undefined;

  /** A variable may be given by its name. `X ↦ X` is dropped, and so is any binding of a variable after its first. */
  constructor(bindings: Iterable<readonly [Variable | string, Term]> = []) {
    const seen = new TermIndex();
    for (const [key, term] of bindings) {
      const bound = typeof key === "string" ? variable(key) : key;
      if (bound.kind !== "variable") throw new TypeError("only a variable can be bound");
      if (seen.indexOf(bound) >= 0) continue;
      seen.add(bound);
      if (equalTerms(bound, term)) continue;
      this.#variables.push(bound);
      this.#terms.push(term);
    }
  }

  /** @internal For variables known to be distinct, none bound to itself. */
  static unchecked(variables: Variable[], terms: Term[]): Substitution {
    const substitution = new Substitution();
    substitution.#variables = variables;
    substitution.#terms = terms;
    return substitution;
  }

  /** The number of bindings. */
  get size(): number {
    return this.#variables.length;
  }

  /** What a variable is bound to, if anything. */
  get(key: Variable | string): Term | undefined {
    if (!this.#index) {
      this.#index = new TermIndex();
      for (const bound of this.#variables) this.#index.add(bound);
    }
    const position = this.#index.indexOf(typeof key === "string" ? variable(key) : key);
    return position < 0 ? undefined : this.#terms[position];
  }

  /** Replaces all bound variables at once. Ground parts are skipped, and shared parts stay shared. */
  apply(term: Term): Term {
    return replaceVariables([term], (each) => this.get(each) ?? each).terms[0]!;
  }

  /** The substitution that does what this one does and then what `next` does. */
  compose(next: Substitution): Substitution {
    const { terms } = replaceVariables(this.#terms, (each) => next.get(each) ?? each);
    return new Substitution([...this.#variables.map((bound, i) => [bound, terms[i]!] as const), ...next]);
  }

  *[Symbol.iterator](): Iterator<[Variable, Term]> {
    for (const [i, bound] of this.#variables.entries()) yield [bound, this.#terms[i]!];
  }

  /** `{X = a, Y = f(Z)}`. Throws a `TermLimitError` if that would be more than `formatTerm` prints. */
  toString(): string {
    requirePrintable(this.#terms, MOST_PRINTED);
    return `{${[...this].map(([bound, term]) => `${bound.name} = ${formatTerm(term)}`).join(", ")}}`;
  }
}

/** Replaces the variables of several terms in one pass over what they share, and says how many nodes that visited. */
export function replaceVariables(
  roots: readonly Term[],
  replace: (variable: Variable) => Term,
): { terms: Term[]; visited: number } {
  const index = new TermIndex();
  const positions = roots.map((root) => index.add(root));
  const results: Term[] = [];
  for (const term of index.terms) {
    if (term.kind === "variable") results.push(replace(term));
    else
      results.push(
        term.ground
          ? term
          : withArgs(
              term,
              term.args.map((arg) => results[index.indexOf(arg)]!),
            ),
      );
  }
  return { terms: positions.map((position) => results[position]!), visited: results.length };
}
