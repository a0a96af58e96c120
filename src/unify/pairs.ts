// Goes down two terms side by side, left to right, without recursion.
import { type Compound, cellOf, NOTHING, type Term } from "./term.js";
import type { TermIndex } from "./term-index.js";

/** What the slot of a term is set to once it has been met. It is negative, as no index's numbers are. */
let lastVisit = 0;

export class Pairs {
  left: Term = NOTHING;
  right: Term = NOTHING;
  /** Whether `left` and `right` are still to be visited. */
  #isAhead = false;
  /** The lists that are being gone through, two by two, and the position of the next pair in each. */
  readonly #open: (readonly Term[])[] = [];
  readonly #positions: number[] = [];

  constructor(private readonly index: TermIndex) {
    lastVisit = lastVisit === -(2 ** 30) ? -1 : lastVisit - 1;
  }

  /** Puts the pairs of two lists, from `position` on, before all that are left. */
  enter(lefts: readonly Term[], rights: readonly Term[], position = 0): void {
    if (lefts.length === 0) return;
    this.#isAhead = true;
    this.left = lefts[position]!;
    this.right = rights[position]!;
    if (position === lefts.length - 1) return;
    this.#open.push(rights, lefts);
    this.#positions.push(position + 1);
  }

  /** Moves `left` and `right` on to the next pair, if there is one. */
  next(): boolean {
    if (!this.#isAhead) {
      if (this.#positions.length === 0) return false;
      this.enter(this.#open.pop()!, this.#open.pop()!, this.#positions.pop());
    }
    this.#isAhead = false;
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
