import { Bindings } from "./bindings.js";
import { withSigma } from "./sigma.js";
import { formatTerm, MOST_PRINTED, requirePrintable } from "./syntax.js";
import { equalTerms, type Term, type Variable, variable, withArgs } from "./term.js";
import { TermIndex } from "./term-index.js";

/** A finite map from variables to terms, which never changes. Iterating gives its bindings. */
export class Substitution implements Iterable<[Variable, Term]> {
  #bindings = new Bindings();
  #index: TermIndex | undefined = undefined;
  /** A unifier's terms are built when one is first read, since many callers ask only whether there is a unifier. */
  #isBuilt = true;

  /** A variable may be given by its name. `X ↦ X` is dropped, and so is any binding of a variable after its first. */
  constructor(bindings: Iterable<readonly [Variable | string, Term]> = []) {
    let seen: TermIndex | undefined;
    for (const [key, term] of bindings) {
      const bound = typeof key === "string" ? variable(key) : key;
      if (bound.kind !== "variable") throw new TypeError("only a variable can be bound");
      seen ??= new TermIndex();
      if (seen.indexOf(bound) >= 0) continue;
      seen.add(bound);
      if (!equalTerms(bound, term)) this.#bindings.add(bound, term);
    }
  }

  /** @internal For an ordered substitution, as sigma.ts describes it. */
  static ordered(bindings: Bindings): Substitution {
    const substitution = new Substitution();
    substitution.#bindings = bindings;
    substitution.#isBuilt = false;
    return substitution;
  }

  /** The number of bindings. */
  get size(): number {
    return this.#bindings.size;
  }

  /** What a variable is bound to, if anything. */
  get(key: Variable | string): Term | undefined {
    const bindings = this.#built();
    if (!this.#index) {
      this.#index = new TermIndex();
      for (let i = 0; i < bindings.size; i++) this.#index.add(bindings.variable(i));
    }
    const position = this.#index.indexOf(typeof key === "string" ? variable(key) : key);
    return position < 0 ? undefined : bindings.term(position);
  }

  /** Replaces all bound variables at once. Ground parts are skipped, and shared parts stay shared. */
  apply(term: Term): Term {
    return replaceVariables([term], (each) => this.get(each) ?? each).terms[0]!;
  }

  /** The substitution that does what this one does and then what `next` does. */
  compose(next: Substitution): Substitution {
    const { terms } = replaceVariables(this.#terms(), (each) => next.get(each) ?? each);
    return new Substitution([...terms.map((term, i) => [this.#bindings.variable(i), term] as const), ...next]);
  }

  *[Symbol.iterator](): Iterator<[Variable, Term]> {
    const bindings = this.#built();
    for (let i = 0; i < bindings.size; i++) yield [bindings.variable(i), bindings.term(i)];
  }

  /** `{X = a, Y = f(Z)}`. Throws a `TermLimitError` if that would be more than `formatTerm` prints. */
  toString(): string {
    requirePrintable(this.#terms(), MOST_PRINTED);
    return `{${[...this].map(([bound, term]) => `${bound.name} = ${formatTerm(term)}`).join(", ")}}`;
  }

  #terms(): Term[] {
    return Array.from(this, ([, term]) => term);
  }

  #built(): Bindings {
    const bindings = this.#bindings;
    if (this.#isBuilt) return bindings;
    this.#isBuilt = true;
    withSigma(
      (each) => this.get(each),
      (build) => {
        // The terms are replaced only at the end, so that none that is finished is gone through again.
        for (let i = 0; i < bindings.size; i++) build(bindings.term(i));
        for (let i = 0; i < bindings.size; i++) bindings.setTerm(i, build(bindings.term(i)));
      },
    );
    return bindings;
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
  for (const [number, term] of index.terms.entries()) {
    const argumentOf = (_: Term, position: number) => results[index.argument(number, position)]!;
    results.push(
      term.kind === "variable" ? replace(term) : term.ground ? term : withArgs(term, term.args.map(argumentOf)),
    );
  }
  return { terms: positions.map((position) => results[position]!), visited: results.length };
}
