// Numbers the distinct subterms of some terms, children first, so that algorithms can be loops over arrays.
// A variable has one number however many objects stand for it. A `Map` would do, at several times the cost.
import { cellOf, compound, type Term, type Variable } from "./term.js";

/** What a place holds once its term is forgotten. The arrays never shrink, so that an index can be used again without growing. */
const NOTHING: Term = compound("");

export class TermIndex {
  /** Only the first `count` are current. */
  readonly terms: Term[] = [];
  count = 0;
  variableCount = 0;
  /** Open addressing on the hash of a variable. Each entry is a number plus one, or 0. */
  private table = new Int32Array(16);
  /** The terms that `add` is inside, and how many arguments of each it has seen to. */
  private readonly path: Term[] = [];
  private readonly progress: number[] = [];

  /** The term's number, or -1. A compound term is recognised until another index takes it in. */
  indexOf(term: Term): number {
    const { slot } = cellOf(term);
    if (slot >= 0 && slot < this.count && this.terms[slot] === term) return slot;
    return term.kind === "variable" ? this.table[this.probe(term)]! - 1 : -1;
  }

  /** Numbers a term and all in it that is new. Unless `intoGround`, a ground term counts as a leaf. */
  add(root: Term, intoGround = false): number {
    const { path, progress } = this;
    const known = this.indexOf(root);
    if (known >= 0) return known;
    path[0] = root;
    progress[0] = 0;
    for (let top = 0; top >= 0; ) {
      const term = path[top]!;
      const next = progress[top]!++;
      if (term.kind === "variable" || next >= term.args.length || (term.ground && !intoGround)) {
        path[top--] = NOTHING;
        this.append(term);
      } else if (this.indexOf(term.args[next]!) < 0) {
        path[++top] = term.args[next]!;
        progress[top] = 0;
      }
    }
    return this.count - 1;
  }

  /** Forgets the terms numbered `count` and above. Entries go in the reverse of the order they came, so no probe is broken. */
  truncate(count: number): void {
    if (count === 0 && 32 * this.variableCount > this.table.length) {
      this.table.fill(0);
      this.variableCount = 0;
    }
    for (let i = this.count - 1; i >= count && this.variableCount > 0; i--) {
      const term = this.terms[i]!;
      if (term.kind !== "variable") continue;
      this.table[this.probe(term)] = 0;
      this.variableCount--;
    }
    this.terms.fill(NOTHING, count, this.count);
    this.count = count;
  }

  private append(term: Term): void {
    cellOf(term).slot = this.count;
    this.terms[this.count++] = term;
    if (term.kind !== "variable") return;
    if (++this.variableCount * 4 <= this.table.length) {
      this.table[this.probe(term)] = this.count;
      return;
    }
    this.table = new Int32Array(this.table.length * 2);
    for (let i = 0; i < this.count; i++) {
      const each = this.terms[i]!;
      if (each.kind === "variable") this.table[this.probe(each)] = i + 1;
    }
  }

  /** Where the variable is in the table, or else where it would go. */
  private probe(variable: Variable): number {
    const { table, terms } = this;
    let at = cellOf(variable).hash & (table.length - 1);
    while (table[at] !== 0 && terms[table[at]! - 1]!.name !== variable.name) at = (at + 1) & (table.length - 1);
    return at;
  }
}

/** The variables of some terms, each once, in order of first appearance. */
export function variablesOf(terms: readonly Term[]): Variable[] {
  const index = new TermIndex();
  for (const term of terms) index.add(term);
  return index.terms.filter((term) => term.kind === "variable");
}
