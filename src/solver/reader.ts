// Reads types back out of the graph as data. What it has read is good until the graph changes.

import { fold } from "../unify/fold.js";
import { type Graph, type Node, VARIABLE } from "../unify/graph.js";
import { isVariableOrRigid, type Symbols } from "./symbols.js";
import { foldTemplate, NO_SOURCE, type Template } from "./template.js";
import { assemble, type Type, type TypeVariable } from "./types.js";

export class Reader {
  /** By schema. One object for each class is what keeps the graph's sharing in the result. */
  private known: Map<Node, Type> | undefined = undefined;

  constructor(
    private readonly graph: Graph,
    private readonly symbols: Symbols,
  ) {}

  /** The type at a node. Where a cycle closes, the class that it returns to is read as a variable. */
  read(node: Node): Type {
    const { graph } = this;
    const start = graph.shape(node);
    this.known ??= new Map();
    const known = this.known.get(start);
    if (known) return known;
    const open = new Set<Node>();
    // A complemented node is one that is being read already.
    const childrenOf = (shape: Node): Node[] => {
      if (shape < 0) return [];
      open.add(shape);
      return Array.from({ length: graph.arity(shape) }, (_, i) => {
        const child = graph.shape(graph.argument(shape, i));
        return open.has(child) ? (~child as Node) : child;
      });
    };
    const combine = (shape: Node, parts: Type[]): Type => {
      if (shape < 0) return { kind: "variable", id: ~shape };
      open.delete(shape);
      const symbol = graph.symbol(shape);
      if (!isVariableOrRigid(symbol)) return assemble(this.symbols.head(symbol), parts);
      const name = this.symbols.rigidName(symbol);
      return name === undefined ? { kind: "variable", id: shape } : { kind: "variable", id: shape, name };
    };
    return fold(start, childrenOf, combine, this.known);
  }

  /** A template as data. A quantified variable has the id that it has inside the definition it came from. */
  readScheme(template: Template): { variables: TypeVariable[]; type: Type } {
    const variables: TypeVariable[] = [];
    const inside = (source: Node, symbol: number, parts: Type[], position: number): Type => {
      if (symbol !== VARIABLE) return assemble(this.symbols.head(symbol), parts);
      const variable: TypeVariable = { kind: "variable", id: source === NO_SOURCE ? -1 - position : source };
      variables.push(variable);
      return variable;
    };
    const type = foldTemplate(template, inside, (node) => this.read(node));
    // A copy has no spare room, and a large program keeps many of these.
    return { variables: variables.slice(), type };
  }
}
