// Numbers the distinct subterms of some terms, children first, so that algorithms can be loops over arrays.
// A variable has one number however many objects stand for it. A `Map` would do, at several times the cost.
import { cellOf, type Term, type Variable } from "./term.js";

export class TermIndex {
  readonly terms: Term[] = [];
  /** Open addressing on the hash of a variable. Each entry is a number plus one, or 0. */
  private table = new Int32Array(16);
  private variableCount = 0;

  /** The term's number, or -1. A compound term is recognised until another index takes it in. */
  indexOf(term: Term): number {
    const cell = cellOf(term);
    if (cell.slot < this.terms.length && this.terms[cell.slot] === term) return cell.slot;
    return term.kind === "variable" ? this.table[this.probe(term)]! - 1 : -1;
  }

  /** Numbers a term and all in it that is new. Unless `intoGround`, a ground term counts as a leaf. */
  add(root: Term, intoGround = false): number {
    const known = this.indexOf(root);
    if (known >= 0) return known;
    const path = [root];
    const progress = [0];
    while (path.length > 0) {
      const term = path[path.length - 1]!;
      const next = progress[progress.length - 1]!++;
      const child =
        term.kind === "compound" && (intoGround || !term.ground) && next < term.args.length
          ? term.args[next]
          : undefined;
      if (!child) {
        progress.pop();
        this.append(path.pop()!);
      } else if (this.indexOf(child) < 0) {
        path.push(child);
        progress.push(0);
      }
    }
    return this.terms.length - 1;
  }

  /** Forgets the terms numbered `count` and above. Entries go in the reverse of the order they came, so no probe is broken. */
  truncate(count: number): void {
    while (this.terms.length > count) {
      const term = this.terms[this.terms.length - 1]!;
      if (term.kind === "variable") {
        this.table[this.probe(term)] = 0;
        this.variableCount--;
      }
      this.terms.pop();
    }
  }

  private append(term: Term): void {
    cellOf(term).slot = this.terms.length;
    this.terms.push(term);
    if (term.kind !== "variable") return;
    if (++this.variableCount * 2 <= this.table.length) {
      this.table[this.probe(term)] = this.terms.length;
      return;
    }
    this.table = new Int32Array(this.table.length * 4);
    for (let i = 0; i < this.terms.length; i++) {
      const each = this.terms[i]!;
      if (each.kind === "variable") this.table[this.probe(each)] = i + 1;
    }
  }

  /** Where the variable is in the table, or else where it would go. */
  private probe(variable: Variable): number {
    const { table, terms } = this;
    const { hash } = cellOf(variable);
    let at = hash & (table.length - 1);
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
