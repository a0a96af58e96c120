// Paterson and Wegman's linear-time unification, in de Champeaux's presentation with its line 36 corrected.
//
// A class is finished only after the classes of all its members' parents. By then nothing more can be
// linked to it, so one search collects it and no union-find is needed. A class that is asked to finish
// while it is being finished lies on a cycle.

import { Bindings } from "./bindings.js";
import { unifyByUnionFind } from "./closure.js";
import { Pairs } from "./pairs.js";
import type { Log, TermEquation, Unification, UnifyFailure } from "./result.js";
import { Spare } from "./spare.js";
import { Substitution } from "./substitution.js";
import { abbreviate } from "./syntax.js";
import { type Compound, NOTHING, sameSymbol, type Term, type Variable } from "./term.js";
import { TermIndex } from "./term-index.js";

const NIL = -1;

/** The array if it is long enough, or else a new one, with its first `length` items set to `value`. */
function sized(array: Int32Array, length: number, value: number): Int32Array {
  return (array.length >= length ? array : new Int32Array(length)).fill(value, 0, length);
}

/** A list of nodes for each node, as chains through one array. Reading a list uses it up. */
class Lists {
  private heads: Int32Array = new Int32Array(0);
  /** Pairs of a node and the position of the next pair. */
  private cells: Int32Array = new Int32Array(0);
  private used = 0;

  reset(owners: number, capacity: number): void {
    this.heads = sized(this.heads, owners, NIL);
    if (this.cells.length < 2 * capacity) this.cells = new Int32Array(2 * capacity);
    this.used = 0;
  }

  add(owner: number, node: number): void {
    this.cells[this.used] = node;
    this.cells[this.used + 1] = this.heads[owner]!;
    this.heads[owner] = this.used;
    this.used += 2;
  }

  take(owner: number): number {
    const at = this.heads[owner]!;
    if (at === NIL) return NIL;
    this.heads[owner] = this.cells[at + 1]!;
    return this.cells[at]!;
  }
}

const spare = new Spare(() => new PatersonWegman());

export function unifyInLinearTime(equations: readonly TermEquation[], log: Log): Unification {
  const solver = spare.get();
  try {
    solver.load(equations, log);
    const failure = solver.finishAll();
    // The algorithm learns that there is a cycle without learning what is on it. The closure can say.
    if (failure === "cycle") return unifyByUnionFind(equations, undefined);
    return failure ?? { ok: true, substitution: solver.substitution() };
  } finally {
    solver.clear();
  }
}

class PatersonWegman {
  private readonly index = new TermIndex();
  private readonly terms = this.index.terms;
  /** The two sides of each equation in turn, and their nodes. */
  private readonly sides: Term[] = [];
  private readonly ends: number[] = [];
  private readonly parents = new Lists();
  private readonly links = new Lists();
  /** The node that stands for each node's class, once the search has reached it. */
  private pointer: Int32Array = new Int32Array(0);
  private complete: Int32Array = new Int32Array(0);
  private readonly stack: number[] = [];
  private log: Log = undefined;

  load(equations: readonly TermEquation[], log: Log): void {
    const { index, sides, ends } = this;
    this.log = log;
    const pairs = new Pairs(index);
    let size = 0;
    for (const [first, second] of equations) {
      const start = size;
      for (pairs.enter([first], [second]); pairs.next(); ) {
        const { left, right } = pairs;
        // The unshared top of an equation is taken apart first, unless the algorithm is to be watched at work on it.
        if (!log && left.kind === "compound" && right.kind === "compound") {
          if (sameSymbol(left, right) && pairs.isNew(left, right)) {
            pairs.enter(left.args, right.args);
            continue;
          }
        }
        sides[size++] = left;
        sides[size++] = right;
      }
      while (ends.length < size) ends.push(NIL);
      // Left before right, which is the order that the variables of the whole equation have.
      for (const side of [0, 1]) for (let i = start + side; i < size; i += 2) ends[i] = index.add(sides[i]!, true);
    }
    sides.fill(NOTHING, 0, size);

    const { count } = index;
    let edges = 0;
    for (let node = 0; node < count; node++) edges += index.arity(node);
    this.parents.reset(count, edges);
    this.links.reset(count, 2 * edges + size);
    this.pointer = sized(this.pointer, count, NIL);
    this.complete = sized(this.complete, count, 0);
    for (let node = 0; node < count; node++)
      for (let j = 0; j < index.arity(node); j++) this.parents.add(index.argument(node, j), node);
    for (let i = 0; i < size; i += 2) this.link(ends[i]!, ends[i + 1]!);
  }

  clear(): void {
    this.index.truncate(0);
    this.log = undefined;
  }

  /** Function nodes go first, so that a class is represented by a variable only if it has nothing else. */
  finishAll(): UnifyFailure | "cycle" | undefined {
    for (const wantsVariable of [false, true]) {
      for (let node = this.index.count - 1; node >= 0; node--) {
        const failure = !this.complete[node] && this.index.isVariable(node) === wantsVariable && this.finish(node);
        if (failure) return failure;
      }
    }
    return undefined;
  }

  /** The procedure Finish. Its recursion on parents is unrolled: the stacks of all its open calls lie in one. */
  private finish(first: number): UnifyFailure | "cycle" | undefined {
    const { index, pointer, complete, terms, stack } = this;
    // A complemented node marks the bottom of the stack of the call for that node.
    let top = 0;
    stack[top++] = ~first;
    stack[top++] = first;
    pointer[first] = first;
    while (top > 0) {
      const s = stack[top - 1]!;
      if (s < 0) {
        top--;
        complete[~s] = 1;
        this.log?.("finish", abbreviate(terms[~s]!));
        continue;
      }
      const r = pointer[s]!;
      // Function nodes are finished first, so if `s` is one, so is `r`.
      if (s !== r && !index.isVariable(s)) {
        const [left, right] = [terms[r] as Compound, terms[s] as Compound];
        if (!sameSymbol(left, right)) {
          this.log?.("clash", `${abbreviate(left)} ≠ ${abbreviate(right)}`);
          return { ok: false, reason: "clash", left, right };
        }
      }

      const parent = this.parents.take(s);
      if (parent !== NIL) {
        if (complete[parent]) continue;
        if (pointer[parent] !== NIL) return this.cycleAt(parent);
        pointer[parent] = parent;
        stack[top++] = ~parent;
        stack[top++] = parent;
        continue;
      }

      top--;
      for (let t = this.links.take(s); t !== NIL; t = this.links.take(s)) {
        if (complete[t] || pointer[t] === r) continue;
        if (pointer[t] !== NIL) return this.cycleAt(t);
        pointer[t] = r;
        stack[top++] = t;
      }
      if (s !== r) this.absorb(r, s);
    }
    return undefined;
  }

  /** Lines 30 to 36. Were `r` marked complete here too, `X = f(X)` would pass and then loop in BUILD-SIGMA. */
  private absorb(r: number, s: number): void {
    const { index, terms } = this;
    if (index.isVariable(s)) this.log?.("substitute", `${terms[s]!.name} = ${abbreviate(terms[r]!)}`);
    for (let j = 0; j < index.arity(s); j++) this.link(index.argument(r, j), index.argument(s, j));
    this.complete[s] = 1;
  }

  private link(u: number, v: number): void {
    this.log?.("link", `${abbreviate(this.terms[u]!)} -- ${abbreviate(this.terms[v]!)}`);
    this.links.add(u, v);
    this.links.add(v, u);
  }

  private cycleAt(node: number): "cycle" {
    this.log?.("cycle", `${abbreviate(this.terms[node]!)} is reached again before it is finished`);
    return "cycle";
  }

  substitution(): Substitution {
    const { terms, pointer } = this;
    const ordered = new Bindings();
    for (let x = 0; x < this.index.count; x++) {
      if (pointer[x] !== x && this.index.isVariable(x)) ordered.add(terms[x] as Variable, terms[pointer[x]!]!);
    }
    return Substitution.ordered(ordered);
  }
}
