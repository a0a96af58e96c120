// Huet's unification: compute the closure of the equations on the union-find graph, then check once that it has no cycle.
import { type Checkpoint, Graph, type Node } from "./graph.js";
import type { Log, TermEquation, Unification, UnifyFailure } from "./result.js";
import { Substitution } from "./substitution.js";
import { abbreviate } from "./syntax.js";
import { adopt, type Compound, equalTerms, sameSymbol, type Term, type Variable, withArgs } from "./term.js";
import { TermIndex } from "./term-index.js";
import { Walk } from "./walk.js";

// A class with a ground term in it has the lower level, and walks do not enter it.
const GROUND = 0;
const OPEN = 1;

export interface ClosureMark {
  readonly checkpoint: Checkpoint;
  readonly termCount: number;
}

export function unifyByUnionFind(equations: readonly TermEquation[], log: Log): Unification {
  const closure = new Closure(log);
  const failure = closure.solve(equations);
  return failure ?? { ok: true, substitution: closure.substitution() };
}

export class Closure {
  private readonly graph = new Graph();
  private readonly walk = new Walk(this.graph);
  /** A node's symbol is the number of its term. */
  private readonly index = new TermIndex();
  private readonly nodes: Node[] = [];

  constructor(private readonly log: Log) {}

  /** Adds equations. After a failure the graph is spoilt, and must be rolled back or dropped. */
  solve(equations: readonly TermEquation[]): UnifyFailure | undefined {
    const sides = equations.map(([left, right]) => [this.load(left), this.load(right)] as const);
    for (const [left, right] of sides) {
      const clash = this.close(left, right);
      if (clash) return clash;
    }
    const walk = this.walk.restart(OPEN);
    for (const [left] of sides) walk.from(left);
    if (walk.cycle) return this.describeCycle(walk.cycle);
    this.log?.("acyclic", "no class contains itself");
    return undefined;
  }

  /** A term with all that is known filled in. */
  resolve(term: Term): Term {
    const node = this.load(term);
    return this.reader([node])(node);
  }

  substitution(): Substitution {
    const { terms } = this.index;
    const read = this.reader(this.nodes);
    const variables: Variable[] = [];
    const values: Term[] = [];
    for (let i = 0; i < terms.length; i++) {
      const term = terms[i]!;
      if (term.kind !== "variable" || this.graph.shape(this.nodes[i]!) === this.nodes[i]) continue;
      variables.push(term);
      values.push(read(this.nodes[i]!));
    }
    return Substitution.unchecked(variables, values);
  }

  knows(term: Variable): boolean {
    return this.index.indexOf(term) >= 0;
  }

  snapshot(): ClosureMark {
    return { checkpoint: this.graph.snapshot(), termCount: this.nodes.length };
  }

  commit({ checkpoint }: ClosureMark): void {
    this.graph.commit(checkpoint);
  }

  rollback({ checkpoint, termCount }: ClosureMark): void {
    this.graph.rollback(checkpoint);
    this.index.truncate(termCount);
    this.nodes.length = termCount;
  }

  /** Merges two classes, and then the arguments of their schemas. Merging first is what makes it end on a cycle. */
  private close(first: Node, second: Node): UnifyFailure | undefined {
    const { graph, log } = this;
    for (const pending = [second, first]; pending.length > 0; ) {
      const a = graph.find(pending.pop()!);
      const b = graph.find(pending.pop()!);
      if (a === b) continue;
      const [schemaA, schemaB] = [graph.schema(a), graph.schema(b)];
      const left = this.termAt(schemaA);
      const right = this.termAt(schemaB);
      if (left.kind === "variable" || right.kind === "variable") {
        log?.(left.kind === right.kind ? "merge" : "bind", `${abbreviate(left)} = ${abbreviate(right)}`);
        graph.union(a, b, left.kind === "variable" ? schemaB : schemaA);
      } else if (sameSymbol(left, right)) {
        const isSettled = left.ground && equalTerms(left, right);
        log?.(isSettled ? "merge" : "decompose", `${abbreviate(left)} = ${abbreviate(right)}`);
        graph.union(a, b, left.ground ? schemaA : schemaB);
        for (let i = isSettled ? -1 : left.args.length - 1; i >= 0; i--)
          pending.push(this.argument(schemaB, right, i), this.argument(schemaA, left, i));
      } else {
        log?.("clash", `${abbreviate(left)} ≠ ${abbreviate(right)}`);
        return { ok: false, reason: "clash", left, right };
      }
    }
    return undefined;
  }

  /** A ground term is a leaf of the graph, whose arguments are added only if they are called for. */
  private argument(node: Node, term: Compound, position: number): Node {
    return term.ground ? this.load(term.args[position]!) : this.graph.argument(node, position);
  }

  private load(root: Term): Node {
    const { graph, index, nodes } = this;
    const position = index.add(root);
    for (let i = nodes.length; i < index.terms.length; i++) {
      const term = index.terms[i]!;
      const args = term.kind === "compound" && !term.ground ? term.args : undefined;
      const node = graph.add(i, args?.length ?? 0, term.ground ? GROUND : OPEN);
      if (args) for (let k = 0; k < args.length; k++) graph.setArgument(node, k, nodes[index.indexOf(args[k]!)]!);
      nodes.push(node);
    }
    return nodes[position]!;
  }

  private termAt(node: Node): Term {
    return this.index.terms[this.graph.symbol(node)]!;
  }

  /** Builds the term of every class below `roots`, children first and each once, and returns a way to look them up. */
  private reader(roots: readonly Node[]): (node: Node) => Term {
    const { graph, walk } = this;
    walk.restart(OPEN);
    for (const root of roots) walk.from(root);
    const built = new Array<Term>(walk.count);
    const read = (node: Node) => {
      const root = graph.find(node);
      return graph.level(root) === GROUND ? this.termAt(graph.schema(root)) : built[graph.note(root)]!;
    };
    for (let i = 0; i < walk.count; i++) {
      const schema = graph.schema(walk.order[i]!);
      const term = this.termAt(schema);
      built[i] =
        term.kind === "variable"
          ? term
          : withArgs(
              term,
              term.args.map((_, k) => read(graph.argument(schema, k))),
            );
      graph.setNote(walk.order[i]!, i);
    }
    return read;
  }

  /** Terms are finite, so some class on a cycle has a variable in it. The cycle is spelt out from that one. */
  private describeCycle(cycle: readonly Node[]): UnifyFailure {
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
    this.log?.("cycle", `${variable.name} = ${abbreviate(term)}`);
    return { ok: false, reason: "occurs", variable, term };
  }
}
