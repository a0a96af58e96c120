// Goes down two terms side by side, left to right, without recursion.
import { type Compound, cellOf, NOTHING, type Term } from "./term.js";
import type { TermIndex } from "./term-index.js";

/** What the slot of a term is set to once it has been met. It is negative, as no index's numbers are. */
let lastVisit = 0;

export class Pairs {
  left: Term = NOTHING;
  right: Term = NOTHING;
  /** The lists of arguments that are being gone through, and the position of the next pair in each. */
  readonly #lefts: (readonly Term[])[] = [];
  readonly #rights: (readonly Term[])[] = [];
  readonly #positions: number[] = [];
  #top = -1;

  constructor(private readonly index: TermIndex) {
    lastVisit = lastVisit === -(2 ** 30) ? -1 : lastVisit - 1;
  }

  /** Puts these pairs before all that are left. */
  enter(lefts: readonly Term[], rights: readonly Term[]): void {
    if (lefts.length === 0) return;
    this.#lefts[++this.#top] = lefts;
    this.#rights[this.#top] = rights;
    this.#positions[this.#top] = 0;
  }

  /** Moves `left` and `right` on to the next pair, if there is one. */
  next(): boolean {
    if (this.#top < 0) return false;
    const position = this.#positions[this.#top]!++;
    this.left = this.#lefts[this.#top]![position]!;
    this.right = this.#rights[this.#top]![position]!;
    if (position === this.#lefts[this.#top]!.length - 1) this.#top--;
    return true;
  }

  /**
   * Whether one of two compound terms is met for the first time. Such a pair needs no place in a graph, which is
   * there to keep shared parts from being compared again and again.
   */
  isNew(left: Compound, right: Compound): boolean {
    return this.#meets(left) || this.#meets(right);
  }

  #meets(term: Compound): boolean {
    const cell = cellOf(term);
    if (cell.slot === lastVisit || this.index.indexOf(term) >= 0) return false;
    cell.slot = lastVisit;
    return true;
  }
}
