// Types as a graph. A node is a variable, or a symbol applied to other nodes, and never changes.
//
// Nodes that are found equal form a class. A class has a structure, the member that says what it looks like, and a
// level, the depth of the outermost `let` that can see it.
// Invariants: the structure is a variable only if every member is; no class has a higher level than one that contains it.
import { TypeConstructor } from "./type.js";
import { type Node, UnionFind } from "./union-find.js";

/** The level of a finished type with no variables, which several schemes may share. */
export const GROUND = 0;
/** The level outside every `let`. */
export const OUTERMOST = 1;
/** The level of what a scheme quantifies over. */
export const GENERIC = 2 ** 30 - 1;

export interface TypeSymbol {
  readonly id: number;
  /** A rigid variable clashes like a constant. An alias's node has its expansion as a last argument. */
  readonly kind: "variable" | "rigid" | "constructor" | "alias" | "row";
  readonly head: TypeConstructor;
}

export const VARIABLE: TypeSymbol = { id: 0, kind: "variable", head: new TypeConstructor("variable") };

/** Numbers constructors, so that a node can name one by an integer. Graphs that share schemes share this. */
export class Symbols {
  readonly byId = [VARIABLE];
  private readonly byHead = new Map<TypeConstructor, TypeSymbol>();
  private readonly labels = new Map<string, TypeConstructor>();

  of(head: TypeConstructor, kind?: TypeSymbol["kind"]): TypeSymbol {
    let symbol = this.byHead.get(head);
    if (!symbol) {
      symbol = { id: this.byId.length, kind: kind ?? (head.options.expand ? "alias" : "constructor"), head };
      this.byId.push(symbol);
      this.byHead.set(head, symbol);
    }
    return symbol;
  }

  /** The head of the fields of rows that have this label. */
  label(name: string): TypeConstructor {
    if (!this.labels.has(name)) this.labels.set(name, new TypeConstructor(name, { covariant: () => true }));
    return this.labels.get(name)!;
  }
}

// The fields of a node. The first four are of its class, and count only in the root.
const STRUCTURE = 1;
const LEVEL = 2;
const MARK = 3;
const NOTE = 4;
const SYMBOL = 5;
const ARITY = 6;
const ARGUMENTS = 7;

export class Graph extends UnionFind {
  private lastMark = 0;

  constructor(readonly symbols = new Symbols()) {
    super();
  }

  /** A node in a class of its own. The caller goes on to set each argument. */
  node(symbol: TypeSymbol, arity: number, level: number): Node {
    const node = this.add(ARITY + arity);
    const { cells } = this;
    cells[node + STRUCTURE] = node;
    cells[node + LEVEL] = level;
    cells[node + MARK] = 0;
    cells[node + SYMBOL] = symbol.id;
    cells[node + ARITY] = arity;
    return node;
  }

  /** Every node, oldest first. */
  *nodes(): Iterable<Node> {
    for (let node = 0; node < this.top; node += ARGUMENTS + this.arity(node as Node)) yield node as Node;
  }

  setArgument(node: Node, index: number, argument: Node): void {
    this.cells[node + ARGUMENTS + index] = argument;
  }

  symbol(node: Node): TypeSymbol {
    return this.symbols.byId[this.get(node, SYMBOL)]!;
  }

  /** Whether a node is a variable, plain or rigid. */
  isVariable(node: Node): boolean {
    const { kind } = this.symbol(node);
    return kind === "variable" || kind === "rigid";
  }

  arity(node: Node): number {
    return this.get(node, ARITY);
  }

  argument(node: Node, index: number): Node {
    return this.get(node, ARGUMENTS + index) as Node;
  }

  arguments(node: Node): Node[] {
    const args = new Array<Node>(this.arity(node));
    for (let i = 0; i < args.length; i++) args[i] = this.argument(node, i);
    return args;
  }

  structure(node: Node): Node {
    return this.get(this.find(node), STRUCTURE) as Node;
  }

  /** The structure of a type once its aliases are unfolded. */
  unfolded(node: Node): Node {
    let structure = this.structure(node);
    while (this.symbol(structure).kind === "alias")
      structure = this.structure(this.argument(structure, this.arity(structure) - 1));
    return structure;
  }

  level(node: Node): number {
    return this.get(this.find(node), LEVEL);
  }

  setLevel(node: Node, level: number): void {
    this.set(this.find(node), LEVEL, level);
  }

  /** Joins two classes. The result has the structure of `kept`, and is seen by every `let` that saw either. */
  merge(dropped: Node, kept: Node): void {
    const a = this.find(dropped);
    const b = this.find(kept);
    const level = Math.min(this.get(a, LEVEL), this.get(b, LEVEL));
    this.lower(b, level);
    const root = this.union(a, b);
    if (root === b) return;
    this.set(root, STRUCTURE, this.get(b, STRUCTURE));
    this.set(root, LEVEL, level);
  }

  /** Brings a type, and all in it, down to `level`. Levels only fall, so a class is visited at most once for each `let`. */
  lower(type: Node, level: number): void {
    if (this.level(type) <= level) return;
    for (const pending = [type]; pending.length > 0; ) {
      const node = pending.pop()!;
      if (this.level(node) <= level) continue;
      this.setLevel(node, level);
      const structure = this.structure(node);
      for (let i = 0; i < this.arity(structure); i++) pending.push(this.argument(structure, i));
    }
  }

  /** A mark that no class bears yet, so that a walk need not clear the marks of the last. */
  newMark(): number {
    return ++this.lastMark;
  }

  mark(root: Node): number {
    return this.get(root, MARK);
  }

  setMark(root: Node, mark: number): void {
    this.cells[root + MARK] = mark;
  }

  /** A number that the pass in progress keeps for a class. Like marks, notes are not on the trail. */
  note(node: Node): number {
    return this.get(this.find(node), NOTE);
  }

  setNote(node: Node, note: number): void {
    this.cells[this.find(node) + NOTE] = note;
  }
}
