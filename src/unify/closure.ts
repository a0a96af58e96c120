// Huet's unification: compute the closure of the equations on the union-find graph, then check once that it has no cycle.

import { Bindings } from "./bindings.js";
import { type Checkpoint, Graph, type Node } from "./graph.js";
import { Pairs } from "./pairs.js";
import type { Log, TermEquation, Unification, UnifyFailure } from "./result.js";
import { withSigma } from "./sigma.js";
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
  const empty = closure.snapshot();
  try {
    return closure.solve(equations, log) ?? { ok: true, substitution: closure.substitution() };
  } finally {
    closure.rollback(empty);
  }
}

export class Closure {
  readonly #graph = new Graph();
  readonly #walk = new Walk(this.#graph);
  /** A node's symbol is the number of its term. */
  readonly #index = new TermIndex();
  readonly #nodes: Node[] = [];
  /** The classes that have gained a term with variables in it. Any new cycle runs through one. */
  readonly #unchecked: Node[] = [];
  #uncheckedCount = 0;

  /** Adds equations. After a failure the graph is spoilt, and must be rolled back or dropped. */
  solve(equations: readonly TermEquation[], log?: Log): UnifyFailure | undefined {
    this.#uncheckedCount = 0;
    const clash = this.#close(equations, log);
    if (clash) return clash;
    const walk = this.#walk.restart(OPEN);
    for (let i = 0; i < this.#uncheckedCount; i++) walk.from(this.#unchecked[i]!, false);
    const failure = walk.cycle && this.#describeCycle(walk.cycle);
    log?.(
      failure ? "cycle" : "acyclic",
      failure ? `${failure.variable.name} = ${abbreviate(failure.term)}` : "no class contains itself",
    );
    return failure;
  }

  /** A term with all that is known filled in. */
  resolve(term: Term): Term {
    const schemaOf = (each: Term) => this.#termAt(this.#graph.shape(this.#load(each)));
    return withSigma(schemaOf, (build) => build(schemaOf(term)));
  }

  substitution(): Substitution {
    const ordered = new Bindings();
    for (let i = 0; i < this.#index.count; i++) {
      const shape = this.#graph.shape(this.#nodes[i]!);
      if (shape !== this.#nodes[i] && this.#index.isVariable(i))
        ordered.add(this.#index.terms[i] as Variable, this.#termAt(shape));
    }
    return Substitution.ordered(ordered);
  }

  knows(term: Variable): boolean {
    return this.#index.indexOf(term) >= 0;
  }

  snapshot(): ClosureMark {
    return { checkpoint: this.#graph.snapshot(), termCount: this.#index.count };
  }

  commit({ checkpoint }: ClosureMark): void {
    this.#graph.commit(checkpoint);
  }

  rollback({ checkpoint, termCount }: ClosureMark): void {
    this.#graph.rollback(checkpoint);
    this.#index.truncate(termCount);
  }

  /** Makes the two sides of each equation equal, and then their arguments. */
  #close(equations: readonly TermEquation[], log: Log): UnifyFailure | undefined {
    const pairs = new Pairs(this.#index);
    for (const [first, second] of equations) {
      for (pairs.enter([first], [second]); pairs.next(); ) {
        let { left, right } = pairs;
        if (left.kind === "variable" || right.kind === "variable" || !pairs.isNew(left, right)) {
          const a = this.#graph.find(this.#load(left));
          const b = this.#graph.find(this.#load(right));
          left = this.#termAt(this.#graph.schema(a));
          right = this.#termAt(this.#graph.schema(b));
          if (a !== b) this.#merge(a, b, left, right);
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
  #merge(a: Node, b: Node, left: Term, right: Term): void {
    const keepsLeft = left.kind === "compound" && (right.kind === "variable" || left.ground);
    const root = this.#graph.union(a, b, this.#graph.schema(keepsLeft ? a : b));
    if (this.#graph.arity(this.#graph.schema(root)) > 0) this.#unchecked[this.#uncheckedCount++] = root;
  }

  /** A ground term is a leaf of the graph. */
  #load(root: Term): Node {
    const known = this.#index.count;
    const position = this.#index.add(root);
    for (let i = known; i < this.#index.count; i++) {
      const arity = this.#index.arity(i);
      const node = this.#graph.add(i, arity, this.#index.terms[i]!.ground ? GROUND : OPEN);
      for (let k = 0; k < arity; k++) this.#graph.setArgument(node, k, this.#nodes[this.#index.argument(i, k)]!);
      this.#nodes[i] = node;
    }
    return this.#nodes[position]!;
  }

  #termAt(node: Node): Term {
    return this.#index.terms[this.#graph.symbol(node)]!;
  }

  /** Terms are finite, so some class on a cycle has a variable in it. The cycle is spelt out from that one. */
  #describeCycle(cycle: readonly Node[]): UnifyFailure & { reason: "occurs" } {
    const places = new Map(cycle.map((root, i) => [root, i]));
    const number = this.#index.terms.findIndex(
      (term, i) => term.kind === "variable" && places.has(this.#graph.find(this.#nodes[i]!)),
    );
    const variable = this.#index.terms[number] as Variable;
    const start = places.get(this.#graph.find(this.#nodes[number]!))!;
    let term: Term = variable;
    for (let step = cycle.length; step > 0; step--) {
      const schema = this.#graph.schema(cycle[(start + step - 1) % cycle.length]!);
      const inner = cycle[(start + step) % cycle.length];
      const { name, args } = this.#termAt(schema) as Compound;
      term = adopt(
        name,
        args.with(
          args.findIndex((_, k) => this.#graph.find(this.#graph.argument(schema, k)) === inner),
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
