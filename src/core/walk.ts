// The depth-first walk that the occurs check and generalisation share. It has its own stack, as a type can be very deep.
import type { Graph } from "./graph.js";
import type { Node } from "./union-find.js";

export interface Walk {
  /** The roots of the classes reached, each once, children before parents. */
  readonly order: Node[];
  /** A class that was met again inside itself, if any was. */
  readonly cycle: Node | undefined;
}

/** Visits what `types` contain, but enters no class below `level`. */
export function walk(graph: Graph, types: readonly Node[], level: number): Walk {
  const open = graph.newMark();
  const closed = graph.newMark();
  const order: Node[] = [];
  let cycle: Node | undefined;
  // A complemented root on the stack is one whose arguments are done.
  const stack: number[] = types.toReversed();
  while (stack.length > 0) {
    const top = stack.pop()!;
    const root = top < 0 ? (~top as Node) : graph.find(top as Node);
    if (top < 0) {
      graph.setMark(root, closed);
      order.push(root);
    } else if (graph.mark(root) === open) {
      cycle ??= root;
    } else if (graph.mark(root) !== closed && graph.level(root) >= level) {
      graph.setMark(root, open);
      stack.push(~root);
      const structure = graph.structure(root);
      for (let i = graph.arity(structure) - 1; i >= 0; i--) stack.push(graph.argument(structure, i));
    }
  }
  return { order, cycle };
}

/** The variables in some types that are at `level` or above. */
export function variablesIn(graph: Graph, types: readonly Node[], level: number): Node[] {
  return walk(graph, types, level).order.filter((root) => graph.isVariable(graph.structure(root)));
}
