// A depth-first walk over the classes of a graph, with a stack of its own.
//
// It lists classes children first, each once, and so doubles as the deferred occurs check:
// a class that is met again while it is still open lies on a cycle.
import type { Graph, Node } from "./graph.js";

export class Walk {
  /** The roots of the classes visited, children before parents. Only the first `count` are current. */
  readonly order: Node[] = [];
  count = 0;
  /** The roots around the first cycle met. Each contains the next, and the last contains the first. */
  cycle: Node[] | undefined = undefined;
  private readonly path: Node[] = [];
  private minLevel = 0;
  private open = 0;
  private closed = 0;

  constructor(private readonly graph: Graph) {}

  /** Forgets all visits. From here on, classes below `minLevel` are not entered. */
  restart(minLevel: number): this {
    this.count = 0;
    this.cycle = undefined;
    this.minLevel = minLevel;
    this.open = this.graph.newMark();
    this.closed = this.graph.newMark();
    return this;
  }

  visited(root: Node): boolean {
    return this.graph.mark(root) === this.closed;
  }

  /** Visits what the node reaches. While a class is open, its note is the next argument to visit. */
  from(node: Node): this {
    const { graph, path } = this;
    this.enter(graph.find(node));
    while (path.length > 0) {
      const root = path[path.length - 1]!;
      const schema = graph.schema(root);
      const arity = graph.arity(schema);
      let next = graph.note(root);
      while (next < arity && !this.enter(graph.find(graph.argument(schema, next)))) next++;
      if (next < arity) graph.setNote(root, next + 1);
      else this.close(path.pop()!);
    }
    return this;
  }

  /** Says whether the class was opened, and so must be seen to next. A leaf is closed at once. */
  private enter(root: Node): boolean {
    const { graph } = this;
    if (graph.level(root) < this.minLevel) return false;
    const mark = graph.mark(root);
    if (mark === this.open) this.cycle ??= this.path.slice(this.path.lastIndexOf(root));
    if (mark === this.open || mark === this.closed) return false;
    if (graph.arity(graph.schema(root)) === 0) {
      this.close(root);
      return false;
    }
    graph.setMark(root, this.open);
    graph.setNote(root, 0);
    this.path.push(root);
    return true;
  }

  private close(root: Node): void {
    this.graph.setMark(root, this.closed);
    this.order[this.count++] = root;
  }
}
