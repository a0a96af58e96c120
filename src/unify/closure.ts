// Huet's unification: compute the closure of the equations on the union-find graph, then check once that it has no cycle.
import { type Checkpoint, Graph, type Node } from "./graph.js";
import type { Log, TermEquation, Unification, UnifyFailure } from "./result.js";
import { Spare } from "./spare.js";
import { Substitution } from "./substitution.js";
import { abbreviate } from "./syntax.js";
import { adopt, type Compound, cellOf, equalTerms, sameSymbol, type Term, type Variable, withArgs } from "./term.js";
import { TermIndex } from "./term-index.js";
import { Walk } from "./walk.js";

// A class with a ground term in it has the lower level, and walks do not enter it.
const GROUND = 0;
const OPEN = 1;

export interface ClosureMark {
  readonly checkpoint: Checkpoint;
  readonly termCount: number;
}

const spare = new Spare(() => new Closure());

export function unifyByUnionFind(equations: readonly TermEquation[], log: Log): Unification {
  return spare.use((closure) => closure.solve(equations, log) ?? { ok: true, substitution: closure.substitution() });
}

/** What a term's slot is set to once the current call of `solve` has met it. It is negative, as no index's numbers are. */
let lastVisit = 0;

export class Closure {
  private readonly graph = new Graph();
  private readonly walk = new Walk(this.graph);
  /** A node's symbol is the number of its term. */
  private readonly index = new TermIndex();
  private readonly nodes: Node[] = [];
  /** The classes that have gained a term with variables in it. Any new cycle runs through one. */
  private readonly unchecked: Node[] = [];
  private uncheckedCount = 0;
  private readonly empty = this.snapshot();

  /** Adds equations. After a failure the graph is spoilt, and must be rolled back or dropped. */
  solve(equations: readonly TermEquation[], log?: Log): UnifyFailure | undefined {
    this.uncheckedCount = 0;
    lastVisit = lastVisit === -(2 ** 30) ? -1 : lastVisit - 1;
    for (const [left, right] of equations) {
      const clash = this.close(left, right, log);
      if (clash) return clash;
    }
    const walk = this.walk.restart(OPEN);
    for (let i = 0; i < this.uncheckedCount; i++) walk.from(this.unchecked[i]!);
    const failure = walk.cycle && this.describeCycle(walk.cycle);
    log?.(
      failure ? "cycle" : "acyclic",
      failure ? `${failure.variable.name} = ${abbreviate(failure.term)}` : "no class contains itself",
    );
    return failure;
  }

  /** A term with all that is known filled in. */
  resolve(term: Term): Term {
    const node = this.load(term);
    this.walk.restart(OPEN).from(node);
    return this.reader()(node);
  }

  substitution(): Substitution {
    const { graph, index, nodes, walk } = this;
    walk.restart(OPEN);
    for (let i = 0; i < index.count; i++) if (graph.arity(nodes[i]!) > 0) walk.from(nodes[i]!);
    const read = this.reader();
    const variables = new Array<Variable>(index.variableCount);
    const values = new Array<Term>(index.variableCount);
    let size = 0;
    for (let i = 0; i < index.count; i++) {
      const term = index.terms[i]!;
      if (term.kind !== "variable" || graph.shape(nodes[i]!) === nodes[i]) continue;
      variables[size] = term;
      values[size++] = read(nodes[i]!);
    }
    variables.length = values.length = size;
    return Substitution.unchecked(variables, values);
  }

  knows(term: Variable): boolean {
    return this.index.indexOf(term) >= 0;
  }

  snapshot(): ClosureMark {
    return { checkpoint: this.graph.snapshot(), termCount: this.index.count };
  }

  commit({ checkpoint }: ClosureMark): void {
    this.graph.commit(checkpoint);
  }

  rollback({ checkpoint, termCount }: ClosureMark): void {
    this.graph.rollback(checkpoint);
    this.index.truncate(termCount);
  }

  clear(): void {
    this.rollback(this.empty);
  }

  /** Makes two terms equal, and then their arguments. */
  private close(first: Term, second: Term, log: Log): UnifyFailure | undefined {
    const { graph } = this;
    /** Pairs whose arguments are being unified, and the position of the next in each. */
    const open: Compound[] = [];
    const positions: number[] = [];
    for (let left = first, right = second; ; ) {
      // Two compound terms need a class only to keep them from being compared again and again.
      if (left.kind === "variable" || right.kind === "variable" || !(this.meets(left) || this.meets(right))) {
        const a = graph.find(this.load(left));
        const b = graph.find(this.load(right));
        left = this.termAt(graph.schema(a));
        right = this.termAt(graph.schema(b));
        if (a !== b) this.merge(a, b, left, right);
      }

      if (left !== right && !(left.ground && right.ground && equalTerms(left, right))) {
        log?.(ruleFor(left, right), `${abbreviate(left)} = ${abbreviate(right)}`);
        if (left.kind === "compound" && right.kind === "compound") {
          if (!sameSymbol(left, right)) return { ok: false, reason: "clash", left, right };
          if (left.args.length > 1) {
            open.push(left, right);
            positions.push(1);
          }
          left = left.args[0]!;
          right = right.args[0]!;
          continue;
        }
      }

      if (positions.length === 0) return undefined;
      const position = positions[positions.length - 1]!++;
      const { args } = open[open.length - 2]!;
      left = args[position]!;
      right = open[open.length - 1]!.args[position]!;
      if (position < args.length - 1) continue;
      positions.pop();
      open.pop();
      open.pop();
    }
  }

  /** Marks a term as met, and says whether this is the first time. One that has a node has been met. */
  private meets(term: Compound): boolean {
    const cell = cellOf(term);
    if (cell.slot === lastVisit || this.index.indexOf(term) >= 0) return false;
    cell.slot = lastVisit;
    return true;
  }

  /** Merging before the arguments are compared is what makes the closure end on a cycle. */
  private merge(a: Node, b: Node, left: Term, right: Term): void {
    const { graph } = this;
    const keepsLeft = left.kind === "compound" && (right.kind === "variable" || left.ground);
    const root = graph.union(a, b, graph.schema(keepsLeft ? a : b));
    if (graph.arity(graph.schema(root)) > 0) this.unchecked[this.uncheckedCount++] = root;
  }

  /** A ground term is a leaf of the graph. */
  private load(root: Term): Node {
    const { graph, index, nodes } = this;
    const known = index.count;
    const position = index.add(root);
    for (let i = known; i < index.count; i++) {
      const term = index.terms[i]!;
      const args = term.kind === "compound" && !term.ground ? term.args : undefined;
      const node = graph.add(i, args?.length ?? 0, term.ground ? GROUND : OPEN);
      if (args) for (let k = 0; k < args.length; k++) graph.setArgument(node, k, nodes[index.indexOf(args[k]!)]!);
      nodes[i] = node;
    }
    return nodes[position]!;
  }

  private termAt(node: Node): Term {
    return this.index.terms[this.graph.symbol(node)]!;
  }

  /** Builds the term of every class that the walk has visited, children first and each once, and returns a way to look them up. */
  private reader(): (node: Node) => Term {
    const { graph, walk } = this;
    const built = new Array<Term>(walk.count);
    const read = (node: Node) => {
      const root = graph.find(node);
      return graph.arity(graph.schema(root)) === 0 ? this.termAt(graph.schema(root)) : built[graph.note(root)]!;
    };
    for (let i = 0; i < walk.count; i++) {
      const schema = graph.schema(walk.order[i]!);
      const term = this.termAt(schema);
      if (term.kind === "compound")
        built[i] = withArgs(
          term,
          term.args.map((_, k) => read(graph.argument(schema, k))),
        );
      graph.setNote(walk.order[i]!, i);
    }
    return read;
  }

  /** Terms are finite, so some class on a cycle has a variable in it. The cycle is spelt out from that one. */
  private describeCycle(cycle: readonly Node[]): UnifyFailure & { reason: "occurs" } {
    const { graph, index, nodes } = this;
    const places = new Map(cycle.map((root, i) => [root, i]));
    const number = index.terms.findIndex((term, i) => term.kind === "variable" && places.has(graph.find(nodes[i]!)));
    const variable = index.terms[number] as Variable;
    const start = places.get(graph.find(nodes[number]!))!;
    let term: Term = variable;
    for (let step = cycle.length; step > 0; step--) {
      const schema = graph.schema(cycle[(start + step - 1) % cycle.length]!);
      const inner = cycle[(start + step) % cycle.length];
      const { name, args } = this.termAt(schema) as Compound;
      term = adopt(
        name,
        args.with(
          args.findIndex((_, k) => graph.find(graph.argument(schema, k)) === inner),
          term,
        ),
      );
    }
    return { ok: false, reason: "occurs", variable, term };
  }
}

function ruleFor(left: Term, right: Term): string {
  if (left.kind === "variable" || right.kind === "variable") return left.kind === right.kind ? "merge" : "bind";
  return sameSymbol(left, right) ? "decompose" : "clash";
}
