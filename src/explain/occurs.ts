// The occurs check in its eager form, run only on an equation already known to close a cycle, to find the very step.
import { isVariableOrRigid } from "../solver/symbols.js";
import type { Unifier } from "../solver/unifier.js";
import type { Graph, Node } from "../unify/graph.js";
import { Walk } from "../unify/walk.js";
import type { Link } from "./proof.js";

export interface Cycle {
  /** The pair that was about to merge, and pairs of its arguments down to where the inner side is a variable. */
  readonly descent: readonly Link[];
  readonly leftIsInner: boolean;
  /** What puts the inner side of the last pair inside the outer. */
  readonly links: readonly Link[];
}

/** Nodes that one equation's checks may visit. Past this the step in hand takes the blame, so that huge types cost no square. */
const MOST_VISITS = 2_000_000;

export class OccursCheck {
  private readonly walk: Walk;
  private visits = 0;

  constructor(
    private readonly graph: Graph,
    private readonly unifier: Unifier,
  ) {
    this.walk = new Walk(graph);
  }

  /** Merging two classes makes a cycle exactly when one contains the other. */
  between(left: Node, right: Node): Cycle | undefined {
    const leftIsInner = this.contains(right, left);
    if (!leftIsInner && !this.contains(left, right) && this.visits < MOST_VISITS) return undefined;
    const descent: Link[] = [[left, right]];
    for (
      let next = this.argumentsWithCycle(left, right, leftIsInner);
      next;
      next = this.argumentsWithCycle(...next, leftIsInner)
    )
      descent.push(next);
    const [a, b] = descent.at(-1)!;
    return { descent, leftIsInner, links: leftIsInner ? this.linksDown(b, a) : this.linksDown(a, b) };
  }

  private contains(outer: Node, inner: Node): boolean {
    const root = this.graph.find(inner);
    if (this.graph.find(outer) === root) return false;
    this.visits += this.walk.restart(0).from(outer).count;
    return this.walk.visited(root);
  }

  private argumentsWithCycle(left: Node, right: Node, leftIsInner: boolean): Link | undefined {
    const { graph } = this;
    const [a, b] = [this.unifier.unfolded(left), this.unifier.unfolded(right)];
    if (isVariableOrRigid(graph.symbol(a)) || graph.symbol(a) !== graph.symbol(b) || graph.arity(a) !== graph.arity(b))
      return undefined;
    for (let i = 0; i < graph.arity(a) && this.visits < MOST_VISITS; i++) {
      const [x, y] = [graph.argument(a, i), graph.argument(b, i)];
      if (leftIsInner ? this.contains(y, x) : this.contains(x, y)) return [x, y];
    }
    return undefined;
  }

  private linksDown(outer: Node, inner: Node): Link[] {
    const { graph, walk } = this;
    // For each class that contains the inner one, an argument by which it does. Children come first in a walk.
    const way = new Map<Node, Node | undefined>([[graph.find(inner), undefined]]);
    walk.restart(0).from(outer);
    for (const root of walk.order.slice(0, walk.count)) {
      const schema = graph.schema(root);
      for (let i = 0; i < graph.arity(schema) && !way.has(root); i++) {
        if (way.has(graph.find(graph.argument(schema, i)))) way.set(root, graph.argument(schema, i));
      }
    }
    const links: Link[] = [];
    let node = outer;
    for (let next = way.get(graph.find(node)); next !== undefined; next = way.get(graph.find(node))) {
      links.push([node, graph.shape(node)]);
      node = next;
    }
    return [...links, [node, inner]];
  }
}
