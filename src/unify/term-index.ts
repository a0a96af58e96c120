// Numbers the distinct subterms of some terms, children first, so that algorithms can be loops over arrays.
// A variable has one number however many objects stand for it. A `Map` would do, at several times the cost.
import { cellOf, NOTHING, type Term, type Variable } from "./term.js";

const NONE = -1;

/** Its arrays never shrink, so that it can be used again without growing. */
export class TermIndex {
  /** Only the first `count` are current. */
  readonly terms: Term[] = [];
  count = 0;
  /** The numbers of each term's arguments, end to end, and where each term's begin. */
  readonly #edges: number[] = [];
  readonly #firstEdges = [0];
  /** For each hash, the latest variable; and for each variable, its hash and the one before it. */
  #buckets = new Int32Array(16).fill(NONE);
  readonly #hashes: number[] = [];
  readonly #previous: number[] = [];
  /** The terms that `add` is inside, the numbers of their arguments so far, and where each term's begin. */
  readonly #path: Term[] = [];
  readonly #done: number[] = [];
  readonly #starts: number[] = [];

  /** The term's number, or -1. A compound term is recognised until its slot is put to another use. */
  indexOf(term: Term): number {
    const { slot, hash } = cellOf(term);
    if (term.kind === "compound") return slot >= 0 && slot < this.count && this.terms[slot] === term ? slot : NONE;
    let at = this.#buckets[hash & (this.#buckets.length - 1)]!;
    while (at !== NONE && (this.#hashes[at] !== hash || this.terms[at]!.name !== term.name)) at = this.#previous[at]!;
    return at;
  }

  isVariable(number: number): boolean {
    return this.#hashes[number] !== NONE;
  }

  arity(number: number): number {
    return this.#firstEdges[number + 1]! - this.#firstEdges[number]!;
  }

  argument(number: number, position: number): number {
    return this.#edges[this.#firstEdges[number]! + position]!;
  }

  /** Numbers a term and all in it that is new. Unless `intoGround`, a ground term counts as a leaf. */
  add(root: Term, intoGround = false): number {
    let depth = 0;
    let height = 0;
    for (let term = root; ; term = cellOf(this.#path[depth - 1]!).args[height - this.#starts[depth - 1]!]!) {
      const known = this.indexOf(term);
      if (known === NONE && cellOf(term).args.length > 0 && (intoGround || !term.ground)) {
        this.#path[depth] = term;
        this.#starts[depth++] = height;
        continue;
      }
      this.#done[height] = known === NONE ? this.#append(term, 0, 0) : known;
      while (depth > 0 && ++height - this.#starts[depth - 1]! === cellOf(this.#path[depth - 1]!).args.length) {
        const start = this.#starts[--depth]!;
        this.#done[start] = this.#append(this.#path[depth]!, start, height);
        this.#path[depth] = NOTHING;
        height = start;
      }
      if (depth === 0) return this.#done[0]!;
    }
  }

  /** Forgets the terms numbered `count` and above. */
  truncate(count: number): void {
    while (this.count > count) {
      const at = --this.count;
      if (this.isVariable(at)) this.#buckets[this.#hashes[at]! & (this.#buckets.length - 1)] = this.#previous[at]!;
      this.terms[at] = NOTHING;
    }
  }

  /** The numbers of the term's arguments are in `done`, from `start` up to `end`. */
  #append(term: Term, start: number, end: number): number {
    const at = this.count++;
    let edge = this.#firstEdges[at]!;
    for (let i = start; i < end; i++) this.#edges[edge++] = this.#done[i]!;
    this.#firstEdges[at + 1] = edge;
    this.terms[at] = term;
    this.#hashes[at] = term.kind === "variable" ? cellOf(term).hash : NONE;
    if (term.kind === "compound") cellOf(term).slot = at;
    const isFull = at === this.#buckets.length;
    if (isFull) this.#buckets = new Int32Array(4 * at).fill(NONE);
    for (let each = isFull ? 0 : at; each <= at; each++) {
      const bucket = this.#hashes[each]! & (this.#buckets.length - 1);
      this.#previous[each] = this.#buckets[bucket]!;
      if (this.isVariable(each)) this.#buckets[bucket] = each;
    }
    return at;
  }
}

/** The variables of some terms, each once, in order of first appearance. */
export function variablesOf(terms: readonly Term[]): Variable[] {
  const index = new TermIndex();
  for (const term of terms) index.add(term);
  return index.terms.filter((term) => term.kind === "variable");
}
