// Paterson and Wegman's linear-time unification, in de Champeaux's presentation with its line 36 corrected.
//
// A class is finished only after the classes of all its members' parents. By then nothing more can be
// linked to it, so one search collects it and no union-find is needed. A class that is asked to finish
// while it is being finished lies on a cycle.
import { Closure } from "./closure.js";
import type { Log, TermEquation, Unification, UnifyFailure } from "./result.js";
import { Substitution } from "./substitution.js";
import { abbreviate } from "./syntax.js";
import { sameSymbol, type Term, type Variable, withArgs } from "./term.js";
import { TermIndex } from "./term-index.js";

const NIL = -1;

/** A list of nodes for each node, as chains through one array. Reading a list uses it up. */
class Lists {
  private readonly heads: Int32Array;
  /** Pairs of a node and the position of the next pair. */
  private readonly cells: Int32Array;
  private used = 0;

  constructor(owners: number, capacity: number) {
    this.heads = new Int32Array(owners).fill(NIL);
    this.cells = new Int32Array(2 * capacity);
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

export function unifyInLinearTime(equations: readonly TermEquation[], log: Log): Unification {
  const solver = new PatersonWegman(equations, log);
  const failure = solver.finishAll();
  if (!failure) return { ok: true, substitution: solver.buildSigma() };
  // The algorithm learns that there is a cycle without learning what is on it. The closure can say.
  return failure === "cycle" ? new Closure(undefined).solve(equations)! : failure;
}

class PatersonWegman {
  private readonly index = new TermIndex();
  private readonly terms = this.index.terms;
  private readonly parents: Lists;
  private readonly links: Lists;
  /** The node that stands for each node's class, once the search has reached it. */
  private readonly pointer: Int32Array;
  private readonly complete: Uint8Array;

  constructor(
    equations: readonly TermEquation[],
    private readonly log: Log,
  ) {
    const sides = equations.map((pair) => pair.map((term) => this.index.add(term, true)));
    const count = this.terms.length;
    const edges = this.terms.reduce((sum, term) => sum + (term.kind === "compound" ? term.args.length : 0), 0);
    this.parents = new Lists(count, edges);
    this.links = new Lists(count, 2 * (edges + sides.length));
    this.pointer = new Int32Array(count).fill(NIL);
    this.complete = new Uint8Array(count);
    for (let node = 0; node < count; node++) {
      const term = this.terms[node]!;
      if (term.kind === "compound") for (const arg of term.args) this.parents.add(this.index.indexOf(arg), node);
    }
    for (const [u, v] of sides) this.link(u!, v!);
  }

  /** Function nodes go first, so that a class is represented by a variable only if it has nothing else. */
  finishAll(): UnifyFailure | "cycle" | undefined {
    for (const kind of ["compound", "variable"]) {
      for (let node = this.terms.length - 1; node >= 0; node--) {
        const failure = this.terms[node]!.kind === kind && !this.complete[node] && this.finish(node);
        if (failure) return failure;
      }
    }
    return undefined;
  }

  /** The procedure Finish. Its recursion on parents is unrolled: the stacks of all its open calls lie in one. */
  private finish(first: number): UnifyFailure | "cycle" | undefined {
    const { pointer, complete, terms } = this;
    // A complemented node marks the bottom of the stack of the call for that node.
    const stack = [~first, first];
    pointer[first] = first;
    while (stack.length > 0) {
      const s = stack[stack.length - 1]!;
      if (s < 0) {
        complete[~stack.pop()!] = 1;
        this.log?.("finish", abbreviate(terms[~s]!));
        continue;
      }
      const r = pointer[s]!;
      const [left, right] = [terms[r]!, terms[s]!];
      if (left.kind === "compound" && right.kind === "compound" && !sameSymbol(left, right)) {
        this.log?.("clash", `${abbreviate(left)} ≠ ${abbreviate(right)}`);
        return { ok: false, reason: "clash", left, right };
      }

      const parent = this.parents.take(s);
      if (parent !== NIL) {
        if (complete[parent]) continue;
        if (pointer[parent] !== NIL) return this.cycleAt(parent);
        pointer[parent] = parent;
        stack.push(~parent, parent);
        continue;
      }

      stack.pop();
      for (let t = this.links.take(s); t !== NIL; t = this.links.take(s)) {
        if (complete[t] || pointer[t] === r) continue;
        if (pointer[t] !== NIL) return this.cycleAt(t);
        pointer[t] = r;
        stack.push(t);
      }
      if (s !== r) this.absorb(r, s);
    }
    return undefined;
  }

  /** Lines 30 to 36. Were `r` marked complete here too, `X = f(X)` would pass and then loop in `buildSigma`. */
  private absorb(r: number, s: number): void {
    const [representative, member] = [this.terms[r]!, this.terms[s]!];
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
    const { terms, pointer, index } = this;
    const ready = new Array<Term | undefined>(terms.length);
    const classOf = (term: Term) => pointer[index.indexOf(term)]!;
    const variables: Variable[] = [];
    const values: Term[] = [];
    const pending: number[] = [];
    for (let x = 0; x < terms.length; x++) {
      const variable = terms[x]!;
      if (variable.kind !== "variable" || pointer[x] === x) continue;
      for (pending.push(pointer[x]!); pending.length > 0; ) {
        const u = pending.pop()!;
        const term = terms[u < 0 ? ~u : u]!;
        if (term.kind === "variable" || term.ground) {
          ready[u] = term;
        } else if (u < 0) {
          // The term itself if no argument changed, and not its list of arguments as the paper has it.
          ready[~u] = withArgs(
            term,
            term.args.map((arg) => ready[classOf(arg)]!),
          );
        } else if (!ready[u]) {
          pending.push(~u);
          for (const arg of term.args) pending.push(classOf(arg));
        }
      }
      variables.push(variable);
      values.push(ready[pointer[x]!]!);
    }
    return Substitution.unchecked(variables, values);
  }
}
