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

/** Sets the first `count` items, making room if need be. */
function fill(items: number[], count: number, value: number): void {
  for (let i = 0; i < count; i++) items[i] = value;
}

/** A list of nodes for each node, as chains through one array. Reading a list uses it up. */
class Lists {
  readonly #heads: number[] = [];
  /** Pairs of a node and the position of the next pair. */
  readonly #cells: number[] = [];
  #used = 0;

  /** Gives each of the first `count` nodes an empty list. */
  reset(count: number): void {
    fill(this.#heads, count, NIL);
    this.#used = 0;
  }

  add(owner: number, node: number): void {
    this.#cells[this.#used] = node;
    this.#cells[this.#used + 1] = this.#heads[owner]!;
    this.#heads[owner] = this.#used;
    this.#used += 2;
  }

  take(owner: number): number {
    const at = this.#heads[owner]!;
    if (at === NIL) return NIL;
    this.#heads[owner] = this.#cells[at + 1]!;
    return this.#cells[at]!;
  }
}

const spare = new Spare(() => new PatersonWegman());

/** Unless the algorithm is to be watched at work on the `whole` of each equation, their unshared tops are taken apart first. */
export function unifyInLinearTime(equations: readonly TermEquation[], log: Log, whole = !!log): Unification {
  const solver = spare.get();
  let failure: UnifyFailure | "cycle" | undefined;
  try {
    solver.load(equations, log, whole);
    failure = solver.finishAll();
    if (!failure) return { ok: true, substitution: solver.substitution() };
  } finally {
    solver.clear();
  }
  // Which failure is met first depends on the graph, and should not depend on whether there is a trace.
  if (!whole) return unifyInLinearTime(equations, log, true);
  // The algorithm learns that there is a cycle without learning what is on it. The closure can say.
  return failure === "cycle" ? unifyByUnionFind(equations, undefined) : failure;
}

class PatersonWegman {
  readonly #index = new TermIndex();
  readonly #terms = this.#index.terms;
  /** The two sides of each equation in turn, and their nodes. */
  readonly #sides: Term[] = [];
  readonly #ends: number[] = [];
  readonly #parents = new Lists();
  readonly #links = new Lists();
  /** The node that stands for each node's class, once the search has reached it. */
  readonly #pointer: number[] = [];
  readonly #complete: number[] = [];
  readonly #stack: number[] = [];
  #log: Log = undefined;

  load(equations: readonly TermEquation[], log: Log, whole: boolean): void {
    this.#log = log;
    const size = this.#addSides(equations, whole);
    const { count } = this.#index;
    this.#parents.reset(count);
    this.#links.reset(count);
    fill(this.#pointer, count, NIL);
    fill(this.#complete, count, 0);
    for (let node = 0; node < count; node++)
      for (let j = 0; j < this.#index.arity(node); j++) this.#parents.add(this.#index.argument(node, j), node);
    for (let i = 0; i < size; i += 2) this.#link(this.#ends[i]!, this.#ends[i + 1]!);
  }

  /** Numbers the sides of the equations, and says how many there are. */
  #addSides(equations: readonly TermEquation[], whole: boolean): number {
    const pairs = new Pairs(this.#index);
    let size = 0;
    for (const [first, second] of equations) {
      const start = size;
      for (pairs.enter([first], [second]); pairs.next(); ) {
        const { left, right } = pairs;
        const fits = left.kind === "compound" && right.kind === "compound" && sameSymbol(left, right);
        if (fits && !whole && pairs.isNew(left, right)) {
          pairs.enter(left.args, right.args);
        } else {
          this.#sides[size++] = left;
          this.#sides[size++] = right;
        }
      }
      while (this.#ends.length < size) this.#ends.push(NIL);
      // Left sides first, as in the whole equation, so that the same variables come to stand for their classes.
      for (const side of [0, 1])
        for (let i = start + side; i < size; i += 2) this.#ends[i] = this.#index.add(this.#sides[i]!, true);
    }
    this.#sides.fill(NOTHING, 0, size);
    return size;
  }

  clear(): void {
    this.#index.truncate(0);
    this.#log = undefined;
  }

  /** Function nodes go first, so that a class is represented by a variable only if it has nothing else. */
  finishAll(): UnifyFailure | "cycle" | undefined {
    for (const wantsVariable of [false, true]) {
      for (let node = this.#index.count - 1; node >= 0; node--) {
        const failure = !this.#complete[node] && this.#index.isVariable(node) === wantsVariable && this.#finish(node);
        if (failure) return failure;
      }
    }
    return undefined;
  }

  /** The procedure Finish. Its recursion on parents is unrolled: the stacks of all its open calls lie in one. */
  #finish(first: number): UnifyFailure | "cycle" | undefined {
    // A complemented node marks the bottom of the stack of the call for that node.
    let top = 0;
    this.#stack[top++] = ~first;
    this.#stack[top++] = first;
    this.#pointer[first] = first;
    while (top > 0) {
      const s = this.#stack[top - 1]!;
      if (s < 0) {
        top--;
        this.#complete[~s] = 1;
        this.#log?.("finish", abbreviate(this.#terms[~s]!));
        continue;
      }
      const r = this.#pointer[s]!;
      // Function nodes are finished first, so if `s` is one, so is `r`.
      if (s !== r && !this.#index.isVariable(s)) {
        const [left, right] = [this.#terms[r] as Compound, this.#terms[s] as Compound];
        if (!sameSymbol(left, right)) {
          this.#log?.("clash", `${abbreviate(left)} ≠ ${abbreviate(right)}`);
          return { ok: false, reason: "clash", left, right };
        }
      }

      const parent = this.#parents.take(s);
      if (parent !== NIL) {
        if (this.#complete[parent]) continue;
        if (this.#pointer[parent] !== NIL) return this.#cycleAt(parent);
        this.#pointer[parent] = parent;
        this.#stack[top++] = ~parent;
        this.#stack[top++] = parent;
        continue;
      }

      top--;
      for (let t = this.#links.take(s); t !== NIL; t = this.#links.take(s)) {
        if (this.#complete[t] || this.#pointer[t] === r) continue;
        if (this.#pointer[t] !== NIL) return this.#cycleAt(t);
        this.#pointer[t] = r;
        this.#stack[top++] = t;
      }
      if (s !== r) this.#absorb(r, s);
    }
    return undefined;
  }

  /** Lines 30 to 36. Were `r` marked complete here too, `X = f(X)` would pass and then loop in BUILD-SIGMA. */
  #absorb(r: number, s: number): void {
    if (this.#index.isVariable(s))
      this.#log?.("substitute", `${this.#terms[s]!.name} = ${abbreviate(this.#terms[r]!)}`);
    for (let j = 0; j < this.#index.arity(s); j++) this.#link(this.#index.argument(r, j), this.#index.argument(s, j));
    this.#complete[s] = 1;
  }

  #link(u: number, v: number): void {
    this.#log?.("link", `${abbreviate(this.#terms[u]!)} -- ${abbreviate(this.#terms[v]!)}`);
    this.#links.add(u, v);
    this.#links.add(v, u);
  }

  #cycleAt(node: number): "cycle" {
    this.#log?.("cycle", `${abbreviate(this.#terms[node]!)} is reached again before it is finished`);
    return "cycle";
  }

  substitution(): Substitution {
    const ordered = new Bindings();
    for (let x = 0; x < this.#index.count; x++) {
      if (this.#pointer[x] !== x && this.#index.isVariable(x))
        ordered.add(this.#terms[x] as Variable, this.#terms[this.#pointer[x]!]!);
    }
    return Substitution.ordered(ordered);
  }
}
