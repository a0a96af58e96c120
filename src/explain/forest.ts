// A proof forest (Nieuwenhuis and Oliveras): one edge for each merge, between the very nodes that were
// unified and not between their roots. The path from one node to another is then the reason why they are equal.
import type { Node } from "../unify/graph.js";

export interface Edge {
  readonly to: Node;
  /** The step that made the edge. */
  readonly step: number;
}

export class ProofForest {
  private readonly up = new Map<Node, Edge>();

  /** Joins two trees. The one that has to be turned over to hang from its new edge is the shallower. */
  link(a: Node, b: Node, step: number): void {
    let [climberA, climberB]: (Node | undefined)[] = [a, b];
    while (climberA !== undefined && climberB !== undefined)
      [climberA, climberB] = [this.up.get(climberA)?.to, this.up.get(climberB)?.to];
    let node: Node | undefined = climberA === undefined ? a : b;
    for (let edge: Edge = { to: node === a ? b : a, step }; node !== undefined; ) {
      const above = this.up.get(node);
      this.up.set(node, edge);
      if (above) edge = { to: node, step: above.step };
      node = above?.to;
    }
  }

  unlink(a: Node, b: Node, step: number): void {
    for (const node of [a, b]) if (this.up.get(node)?.step === step) this.up.delete(node);
  }

  /** The edges that lead from one node to another of its tree. Both climb in turn, so the cost follows the answer. */
  path(from: Node, to: Node): Edge[] {
    if (from === to) return [];
    const trails = [from, to].map((start) => ({ nodes: [start], steps: [] as number[], seen: new Map([[start, 0]]) }));
    for (let stalled = 0, side = 0; stalled < 2; side = 1 - side) {
      const trail = trails[side]!;
      const edge = this.up.get(trail.nodes.at(-1)!);
      stalled = edge ? 0 : stalled + 1;
      if (!edge) continue;
      trail.seen.set(edge.to, trail.nodes.push(edge.to) - 1);
      trail.steps.push(edge.step);
      if (!trails[1 - side]!.seen.has(edge.to)) continue;
      const [rising, falling] = trails.map(({ nodes, steps, seen }) => ({
        nodes,
        steps: steps.slice(0, seen.get(edge.to)),
      }));
      return [
        ...rising!.steps.map((step, i) => ({ to: rising!.nodes[i + 1]!, step })),
        ...falling!.steps.map((step, i) => ({ to: falling!.nodes[i]!, step })).reverse(),
      ];
    }
    return [];
  }
}
