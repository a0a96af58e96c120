// Paterson and Wegman's linear-time unification, in de Champeaux's presentation with its line 36 corrected.
//
// A class is finished only after the classes of all its members' parents. By then nothing more can be
// linked to it, so one search collects it and no union-find is needed. A class that is asked to finish
// while it is being finished lies on a cycle.
import { unifyByUnionFind } from "./closure.js";
import type { Log, TermEquation, Unification, UnifyFailure } from "./result.js";
import { Spare } from "./spare.js";
import { Substitution } from "./substitution.js";
import { abbreviate } from "./syntax.js";
import { type Compound, cellOf, sameSymbol, type Term, type Variable, withArgs } from "./term.js";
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
  const result = spare.use<Unification | "cycle">((solver) => {
    solver.load(equations, log);
    return solver.finishAll() ?? { ok: true, substitution: solver.buildSigma() };
  });
  // The algorithm learns that there is a cycle without learning what is on it. The closure can say.
  return result === "cycle" ? unifyByUnionFind(equations, undefined) : result;
}

class PatersonWegman {
  private readonly index = new TermIndex();
  private readonly terms = this.index.terms;
  private readonly parents = new Lists();
  private readonly links = new Lists();
  /** The node that stands for each node's class, once the search has reached it. */
  private pointer: Int32Array = new Int32Array(0);
  private complete: Int32Array = new Int32Array(0);
  private readonly stack: number[] = [];
  private log: Log = undefined;

  load(equations: readonly TermEquation[], log: Log): void {
    const { index, terms } = this;
    const sides = equations.map((pair) => pair.map((term) => index.add(term, true)));
    const { count } = index;
    let edges = 0;
    for (let node = 0; node < count; node++) edges += cellOf(terms[node]!).args.length;
    this.log = log;
    this.parents.reset(count, edges);
    this.links.reset(count, 2 * (edges + sides.length));
    this.pointer = sized(this.pointer, count, NIL);
    this.complete = sized(this.complete, count, 0);
    for (let node = 0; node < count; node++) {
      const { args } = cellOf(terms[node]!);
      for (let j = 0; j < args.length; j++) this.parents.add(index.indexOf(args[j]!), node);
    }
    for (const [u, v] of sides) this.link(u!, v!);
  }

  clear(): void {
    this.index.truncate(0);
    this.log = undefined;
  }

  /** Function nodes go first, so that a class is represented by a variable only if it has nothing else. */
  finishAll(): UnifyFailure | "cycle" | undefined {
    for (const kind of ["compound", "variable"]) {
      for (let node = this.index.count - 1; node >= 0; node--) {
        const failure = this.terms[node]!.kind === kind && !this.complete[node] && this.finish(node);
        if (failure) return failure;
      }
    }
    return undefined;
  }

  /** The procedure Finish. Its recursion on parents is unrolled: the stacks of all its open calls lie in one. */
  private finish(first: number): UnifyFailure | "cycle" | undefined {
    const { pointer, complete, terms, stack } = this;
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
      const left = terms[r]!;
      const right = terms[s]!;
      if (left.kind === "compound" && right.kind === "compound" && !sameSymbol(left, right)) {
        this.log?.("clash", `${abbreviate(left)} ≠ ${abbreviate(right)}`);
        return { ok: false, reason: "clash", left, right };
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

  /** Lines 30 to 36. Were `r` marked complete here too, `X = f(X)` would pass and then loop in `buildSigma`. */
  private absorb(r: number, s: number): void {
    const representative = this.terms[r]!;
    const member = this.terms[s]!;
    if (member.kind === "variable") {
      this.log?.("substitute", `${member.name} = ${abbreviate(representative)}`);
    } else if (representative.kind === "compound") {
      for (let j = 0; j < member.args.length; j++)
        this.link(this.index.indexOf(representative.args[j]!), this.index.indexOf(member.args[j]!));
    }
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

  /** De Champeaux's BUILD-SIGMA: from the ordered substitution, an idempotent one that builds each term once. */
  buildSigma(): Substitution {
    const variables = new Array<Variable>(this.index.variableCount);
    const values = new Array<Term>(this.index.variableCount);
    const ready: Term[] = [];
    let size = 0;
    for (let x = 0; x < this.index.count; x++) {
      const variable = this.terms[x]!;
      if (variable.kind !== "variable" || this.pointer[x] === x) continue;
      variables[size] = variable;
      values[size++] = this.descend(this.pointer[x]!, ready);
    }
    variables.length = values.length = size;
    return Substitution.unchecked(variables, values);
  }

  /** The final term of a class. Every node is complete by now, so that flag is reused: its complement is a place in `ready`. */
  private descend(root: number, ready: Term[]): Term {
    const { terms, pointer, index, stack, complete } = this;
    stack[0] = root;
    for (let top = 1; top > 0; ) {
      const u = stack[--top]!;
      const term = terms[u < 0 ? ~u : u]!;
      if (term.kind === "variable" || term.ground) continue;
      if (u < 0) {
        complete[~u] = ~ready.length;
        ready.push(this.rebuilt(term, ready));
      } else if (complete[u]! > 0) {
        stack[top++] = ~u;
        for (const arg of term.args) stack[top++] = pointer[index.indexOf(arg)]!;
      }
    }
    return this.finalTerm(root, ready);
  }

  /** The term itself if no argument changed, and not its list of arguments as the paper has it. */
  private rebuilt(term: Compound, ready: readonly Term[]): Term {
    return withArgs(
      term,
      term.args.map((arg) => this.finalTerm(this.pointer[this.index.indexOf(arg)]!, ready)),
    );
  }

  private finalTerm(u: number, ready: readonly Term[]): Term {
    return this.complete[u]! < 0 ? ready[~this.complete[u]!]! : this.terms[u]!;
  }
}
