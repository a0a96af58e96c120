// Unification of types: merge two classes, then their arguments.
//
// There is no occurs check here. Classes are merged before their arguments are, so the loop ends
// even on a cycle, and each class that could have closed one is left in `unchecked` for later.
import { type Graph, type Node, VARIABLE } from "../unify/graph.js";
import { isAlias } from "./symbols.js";

export type Rule = "merge" | "bind" | "decompose" | "unfold" | "clash";

/** Hears of each step before it is taken. It names the step by a number, which comes back as the `cause` of its arguments' steps. */
export type Observer = (rule: Rule, left: Node, right: Node, cause: number) => number;

/** The cause of a step that comes straight from an equation. */
export const GIVEN = -1;

export class Unifier {
  observer: Observer | undefined = undefined;
  /** Classes that have gained a structure. Any new cycle runs through one, and so does any level not yet pushed down. */
  readonly unchecked: Node[] = [];
  /** Triples of two nodes to unify and their cause. */
  private readonly pending: number[] = [];

  constructor(private readonly graph: Graph) {}

  /** Makes two types equal, or returns false at the first clash. */
  unify(left: Node, right: Node): boolean {
    const { pending } = this;
    let fits = this.step(left, right, GIVEN);
    while (pending.length > 0) {
      const cause = pending.pop()!;
      const b = pending.pop() as Node;
      const a = pending.pop() as Node;
      fits &&= this.step(a, b, cause);
    }
    return fits;
  }

  /** The schema of a type once its aliases are unfolded. */
  unfolded(node: Node): Node {
    const { graph } = this;
    let shape = graph.shape(node);
    while (isAlias(graph.symbol(shape))) shape = graph.shape(graph.argument(shape, graph.arity(shape) - 1));
    return shape;
  }

  private step(left: Node, right: Node, cause: number): boolean {
    const { graph } = this;
    const rootA = graph.find(left);
    const rootB = graph.find(right);
    if (rootA === rootB) return true;
    const a = graph.schema(rootA);
    const b = graph.schema(rootB);
    const symbolA = graph.symbol(a);
    const symbolB = graph.symbol(b);

    if (symbolA === VARIABLE || symbolB === VARIABLE) {
      this.observer?.(symbolA === symbolB ? "merge" : "bind", left, right, cause);
      if (symbolA !== VARIABLE) this.bind(rootB, rootA);
      else if (symbolB !== VARIABLE) this.bind(rootA, rootB);
      // The older stands for both, so that it keeps the name that it has been printed with.
      else graph.union(rootA, rootB, Math.min(a, b) as Node);
      return true;
    }
    if (isAlias(symbolA) || isAlias(symbolB)) return this.unfold(left, right, cause);
    if (!this.decompose(left, right, a, b, cause)) return false;
    graph.union(rootA, rootB, b);
    return true;
  }

  /** A structure at a lower level than the variable cannot contain it, unless by way of a class that is unchecked already. */
  private bind(variable: Node, structure: Node): void {
    const { graph } = this;
    const schema = graph.schema(structure);
    const needsCheck = graph.arity(schema) > 0 && graph.level(structure) >= graph.level(variable);
    const root = graph.union(variable, structure, schema);
    if (needsCheck) this.unchecked.push(root);
  }

  private decompose(left: Node, right: Node, a: Node, b: Node, cause: number): boolean {
    const { graph } = this;
    const arity = graph.arity(a);
    const fits = graph.symbol(a) === graph.symbol(b) && arity === graph.arity(b);
    const step = this.observer?.(fits ? "decompose" : "clash", left, right, cause) ?? GIVEN;
    for (let i = fits ? arity - 1 : -1; i >= 0; i--)
      this.pending.push(graph.argument(a, i), graph.argument(b, i), step);
    return fits;
  }

  /** As in OCaml, a plain type that meets an alias takes its name, and two aliases each keep their own. */
  private unfold(left: Node, right: Node, cause: number): boolean {
    const { graph } = this;
    const a = graph.shape(left);
    const b = graph.shape(right);
    const plainA = this.unfolded(a);
    const plainB = this.unfolded(b);
    if (plainA === plainB) return true;
    if (plainA !== a && plainB !== b) {
      this.pending.push(plainA, plainB, this.observer?.("unfold", left, right, cause) ?? GIVEN);
      return true;
    }
    if (!this.decompose(left, right, plainA, plainB, cause)) return false;
    this.unchecked.push(graph.union(graph.find(a), graph.find(b), plainA === a ? b : a));
    return true;
  }
}
