// Huet's unification: compute the closure of the equations on the union-find graph, then check once that it has no cycle.

import { Bindings } from "./bindings.js";
import { type Checkpoint, Graph, type Node } from "./graph.js";
import { Pairs } from "./pairs.js";
import type { Log, TermEquation, Unification, UnifyFailure } from "./result.js";
import { Spare } from "./spare.js";
import { Substitution } from "./substitution.js";
import { abbreviate } from "./syntax.js";
import { adopt, type Compound, equalTerms, sameSymbol, type Term, type Variable } from "./term.js";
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
  const closure = spare.get();
  try {
    return closure.solve(equations, log) ?? { ok: true, substitution: closure.substitution() };
  } finally {
    closure.clear();
  }
}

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
    const clash = this.close(equations, log);
    if (clash) return clash;
    const walk = this.walk.restart(OPEN);
    for (let i = 0; i < this.uncheckedCount; i++) walk.from(this.unchecked[i]!, false);
    const failure = walk.cycle && this.describeCycle(walk.cycle);
    log?.(
      failure ? "cycle" : "acyclic",
      failure ? `${failure.variable.name} = ${abbreviate(failure.term)}` : "no class contains itself",
    );
    return failure;
  }

  /** What a variable stands for: an unbound variable, or a term whose own variables may be bound. */
  bindingOf(variable: Variable): Term {
    return this.termAt(this.graph.shape(this.load(variable)));
  }

  substitution(): Substitution {
    const { graph, index, nodes } = this;
    const ordered = new Bindings();
    for (let i = 0; i < index.count; i++) {
      const shape = graph.shape(nodes[i]!);
      if (shape !== nodes[i] && index.isVariable(i)) ordered.add(index.terms[i] as Variable, this.termAt(shape));
    }
    return Substitution.ordered(ordered);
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

  /** Makes the two sides of each equation equal, and then their arguments. */
  private close(equations: readonly TermEquation[], log: Log): UnifyFailure | undefined {
    const { graph } = this;
    const pairs = new Pairs(this.index);
    for (const [first, second] of equations) {
      for (pairs.enter([first], [second]); pairs.next(); ) {
        let { left, right } = pairs;
        if (left.kind === "variable" || right.kind === "variable" || !pairs.isNew(left, right)) {
          const a = graph.find(this.load(left));
          const b = graph.find(this.load(right));
          left = this.termAt(graph.schema(a));
          right = this.termAt(graph.schema(b));
          if (a !== b) this.merge(a, b, left, right);
        }
        if (left === right || (left.ground && right.ground && equalTerms(left, right))) continue;
        log?.(ruleFor(left, right), `${abbreviate(left)} = ${abbreviate(right)}`);
        if (left.kind === "variable" || right.kind === "variable") continue;
        if (!sameSymbol(left, right)) return { ok: false, reason: "clash", left, right };
        pairs.enter(left.args, right.args);
      }
    }
    return undefined;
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
      const arity = index.arity(i);
      const node = graph.add(i, arity, index.terms[i]!.ground ? GROUND : OPEN);
      for (let k = 0; k < arity; k++) graph.setArgument(node, k, nodes[index.argument(i, k)]!);
      nodes[i] = node;
    }
    return nodes[position]!;
  }

  private termAt(node: Node): Term {
    return this.index.terms[this.graph.symbol(node)]!;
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
