// A depth-first walk over the classes of a graph, without recursion.
//
// It lists classes children first, each once, and so doubles as the deferred occurs check:
// a class that is met again while it is still open lies on a cycle.
import type { Graph, Node } from "./graph.js";

export class Walk {
  /** The roots of the classes listed, children before parents. Only the first `count` are current. */
  readonly order: Node[] = [];
  count = 0;
  /** The roots around the first cycle met. Each contains the next, and the last contains the first. */
  cycle: Node[] | undefined = undefined;
  private minLevel = 0;
  private closed = 0;

  constructor(private readonly graph: Graph) {}

  /** Forgets all visits. From here on, classes below `minLevel` are not entered. */
  restart(minLevel: number): this {
    this.count = 0;
    this.cycle = undefined;
    this.minLevel = minLevel;
    this.closed = this.graph.newMark();
    return this;
  }

  visited(root: Node): boolean {
    return this.graph.mark(root) === this.closed;
  }

  /**
   * Visits what the node reaches, and lists it unless only cycles are sought. The open classes are their own stack:
   * each is marked with the complement of the one that it was reached from, and notes the argument to visit next.
   */
  from(node: Node, lists = true): this {
    const { graph } = this;
    const start = graph.find(node);
    if (!this.enter(start, start)) return this;
    for (let root = start; ; ) {
      const schema = graph.schema(root);
      const next = graph.note(root);
      if (next < graph.arity(schema)) {
        const child = graph.find(graph.argument(schema, next));
        graph.setNote(root, next + 1);
        if (this.enter(child, root)) root = child;
        continue;
      }
      const parent = ~graph.mark(root) as Node;
      graph.setMark(root, this.closed);
      if (lists) this.order[this.count++] = root;
      if (root === start) return this;
      root = parent;
    }
  }

  /** Says whether the class was opened, and so must be seen to next. */
  private enter(root: Node, parent: Node): boolean {
    const { graph } = this;
    const mark = graph.mark(root);
    if (mark === this.closed || graph.level(root) < this.minLevel) return false;
    if (mark < 0) {
      this.cycle ??= this.#pathBetween(root, parent);
      return false;
    }
    graph.setMark(root, ~parent);
    graph.setNote(root, 0);
    return true;
  }

  #pathBetween(outer: Node, inner: Node): Node[] {
    const path = [inner];
    while (path.at(-1) !== outer) path.push(~this.graph.mark(path.at(-1)!) as Node);
    return path.reverse();
  }
}
