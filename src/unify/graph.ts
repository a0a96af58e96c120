// The union-find graph under both the type solver and the default term unifier.
//
// A node is a variable or a symbol applied to other nodes. Nodes found equal form a class, and each
// class has a schema: the member that says what the class looks like. Invariant: the schema is a
// variable only if every member is. A node's own symbol and arguments never change.

/** The address of a node's record in its graph. */
export type Node = number & { readonly node: unique symbol };

/** The symbol of a variable. The client gives meaning to all others. */
export const VARIABLE = -1;

/** A state that the graph can go back to. Snapshots are closed innermost first. */
export interface Checkpoint {
  readonly top: number;
  readonly nodeCount: number;
  readonly trailLength: number;
  readonly outerWatermark: number;
}

// Records lie end to end in one array of integers, where the garbage collector never looks.
const PARENT = 0; // in a root: the complement of its rank
const SCHEMA = 1;
const LEVEL = 2;
const MARK = 3;
const NOTE = 4;
const SYMBOL = 5;
const ARITY = 6;
const ARGUMENTS = 7;

export class Graph {
  protected cells: Int32Array = new Int32Array(512);
  protected top = 0;
  /** Writes below this address must be undoable. Younger nodes are simply dropped. */
  private watermark = 0;
  /** Pairs of an address and the value it held. */
  protected readonly trail: number[] = [];
  private lastMark = 0;
  nodeCount = 0;

  /** A node in a class of its own. The caller goes on to set each argument. */
  add(symbol: number, arity: number, level: number): Node {
    const node = this.top;
    this.top += ARGUMENTS + arity;
    if (this.top > this.cells.length) this.grow();
    const cells = this.cells;
    cells[node + PARENT] = ~0;
    cells[node + SCHEMA] = node;
    cells[node + LEVEL] = level;
    cells[node + MARK] = 0;
    cells[node + SYMBOL] = symbol;
    cells[node + ARITY] = arity;
    this.nodeCount++;
    return node as Node;
  }

  setArgument(node: Node, index: number, argument: Node): void {
    this.cells[node + ARGUMENTS + index] = argument;
  }

  symbol(node: Node): number {
    return this.cells[node + SYMBOL]!;
  }

  arity(node: Node): number {
    return this.cells[node + ARITY]!;
  }

  argument(node: Node, index: number): Node {
    return this.cells[node + ARGUMENTS + index] as Node;
  }

  /** The root of the node's class. */
  find(node: Node): Node {
    return this.cells[node + PARENT]! < 0 ? node : this.compress(node);
  }

  /** Merges two different roots by rank. The class takes `schema` and the lower of the two levels. */
  union(a: Node, b: Node, schema: Node): Node {
    const rankA = ~this.cells[a + PARENT]!;
    const rankB = ~this.cells[b + PARENT]!;
    const root = rankA > rankB ? a : b;
    const child = rankA > rankB ? b : a;
    this.write(child + PARENT, root);
    if (rankA === rankB) this.write(root + PARENT, ~(rankA + 1));
    if (this.schema(root) !== schema) this.write(root + SCHEMA, schema);
    if (this.level(child) < this.level(root)) this.setLevel(root, this.level(child));
    return root;
  }

  schema(root: Node): Node {
    return this.cells[root + SCHEMA] as Node;
  }

  /** The schema of whichever class the node is in. */
  shape(node: Node): Node {
    return this.schema(this.find(node));
  }

  /** How young the class is, in the client's own measure. */
  level(root: Node): number {
    return this.cells[root + LEVEL]!;
  }

  setLevel(root: Node, level: number): void {
    this.write(root + LEVEL, level);
  }

  /** A mark that no node bears yet, so that a walk never has to clear the marks of the last. */
  newMark(): number {
    return ++this.lastMark;
  }

  mark(node: Node): number {
    return this.cells[node + MARK]!;
  }

  setMark(node: Node, mark: number): void {
    this.cells[node + MARK] = mark;
  }

  /** Scratch space for the walk in progress. */
  note(node: Node): number {
    return this.cells[node + NOTE]!;
  }

  setNote(node: Node, note: number): void {
    this.cells[node + NOTE] = note;
  }

  snapshot(): Checkpoint {
    const { top, nodeCount, watermark } = this;
    this.watermark = top;
    return { top, nodeCount, trailLength: this.trail.length, outerWatermark: watermark };
  }

  /** Keeps what was done since the checkpoint. An outer checkpoint can still undo it. */
  commit(checkpoint: Checkpoint): void {
    this.watermark = checkpoint.outerWatermark;
    if (this.watermark === 0 && this.trail.length > 0) this.trail.length = 0;
  }

  /** Undoes every merge since the checkpoint and drops every node added since. */
  rollback(checkpoint: Checkpoint): void {
    const { cells, trail } = this;
    while (trail.length > checkpoint.trailLength) {
      const value = trail.pop()!;
      cells[trail.pop()!] = value;
    }
    this.top = checkpoint.top;
    this.nodeCount = checkpoint.nodeCount;
    this.watermark = checkpoint.outerWatermark;
  }

  /** Points the whole way from a node straight at its root. Shortcuts go on the trail, or one could outlive the merge it spans. */
  private compress(node: Node): Node {
    const cells = this.cells;
    let root: number = node;
    while (cells[root + PARENT]! >= 0) root = cells[root + PARENT]!;
    for (let at: number = node; cells[at + PARENT] !== root; ) {
      const parent = cells[at + PARENT]!;
      this.write(at + PARENT, root);
      at = parent;
    }
    return root as Node;
  }

  private write(address: number, value: number): void {
    if (address < this.watermark) this.trail.push(address, this.cells[address]!);
    this.cells[address] = value;
  }

  private grow(): void {
    // Memory costs nothing until it is written to, and each copy writes all that is in use, so the steps are long.
    const { length } = this.cells;
    const larger = this.allocate(Math.max(this.top, length * (length < 2 ** 24 ? 4 : 2)));
    larger.set(this.cells);
    this.cells = larger;
  }

  /** At least this many cells, which may hold anything. */
  protected allocate(length: number): Int32Array {
    return new Int32Array(length);
  }
}
