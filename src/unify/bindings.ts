import type { Term, Variable } from "./term.js";

/** A much longer array would be given new memory of its own, which costs more to touch than it does to fill. */
const PAGE = 1024;

/** A list of variables, each with a term. */
export class Bindings {
  size = 0;
  readonly #pages: Term[][] = [];

  add(variable: Variable, term: Term): void {
    const at = this.size++;
    if ((2 * at) % PAGE === 0) this.#pages.push(new Array<Term>(at === 0 ? 0 : PAGE));
    this.#pageOf(at)[(2 * at) % PAGE] = variable;
    this.setTerm(at, term);
  }

  variable(at: number): Variable {
    return this.#pageOf(at)[(2 * at) % PAGE] as Variable;
  }

  term(at: number): Term {
    return this.#pageOf(at)[((2 * at) % PAGE) + 1]!;
  }

  setTerm(at: number, term: Term): void {
    this.#pageOf(at)[((2 * at) % PAGE) + 1] = term;
  }

  #pageOf(at: number): Term[] {
    return this.#pages[((2 * at) / PAGE) | 0]!;
  }
}
