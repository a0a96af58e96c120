// A scheme in the form in which it is instantiated: the list of nodes to make, children first.
//
// A node that the scheme shares is listed once, and one that is not generic is not listed at all
// but referred to, so an instance is never larger than the generic part of the graph it came from.
import { fold } from "../support/fold.js";
import { type Graph, type Node, VARIABLE } from "../unify/graph.js";
import type { Walk } from "../unify/walk.js";
import { isVariableOrRigid, type Symbols } from "./symbols.js";
import { partsOf, type Type, type TypeVariable } from "./types.js";

/** The position of a node in the template, or the complement of a node outside it. */
type Reference = number;

export interface Template {
  /** For each node: the node it was made from, its symbol, its arity, and a reference for each argument. */
  readonly code: readonly number[];
  readonly size: number;
  readonly root: Reference;
  /** Whether it refers to no node outside it, and so can outlive the graph. */
  readonly closed: boolean;
}

/** The source of a node in a template that was never in a graph. */
export const NO_SOURCE = -1 as Node;

/** `forall 'a. 'a`, which fits every use: the scheme of a definition that failed. */
export const ANYTHING: Template = { code: [NO_SOURCE, VARIABLE, 0], size: 1, root: 0, closed: true };

const NO_CODE: readonly number[] = [];

export function monomorphic(node: Node): Template {
  return { code: NO_CODE, size: 0, root: ~node, closed: false };
}

/** The template that copies the classes that `walk` has listed, the last of which is `root`'s. */
export function templateOfWalk(graph: Graph, walk: Walk, root: Node, scratch: number[]): Template {
  const { count } = walk;
  if (count === 0) return monomorphic(root);
  let length = 0;
  let closed = true;
  for (let position = 0; position < count; position++) {
    const member = walk.order[position]!;
    const schema = graph.schema(member);
    const arity = graph.arity(schema);
    graph.setNote(member, position);
    scratch[length++] = schema;
    scratch[length++] = graph.symbol(schema);
    scratch[length++] = arity;
    for (let i = 0; i < arity; i++) {
      const argument = graph.argument(schema, i);
      const child = graph.find(argument);
      const isCopied = walk.visited(child);
      closed &&= isCopied;
      scratch[length++] = isCopied ? graph.note(child) : ~argument;
    }
  }
  return { code: scratch.slice(0, length), size: count, root: count - 1, closed };
}

/** The template of a type in which `quantified` are generic, and come first. `nodeOf` finds the other variables. */
export function templateOfType(
  type: Type,
  quantified: readonly TypeVariable[],
  symbols: Symbols,
  nodeOf: (variable: TypeVariable) => Node,
): Template {
  const code: number[] = [];
  const known = new Map<Type, Reference>();
  let size = 0;
  let closed = true;
  for (const variable of quantified) {
    known.set(variable, size++);
    code.push(NO_SOURCE, VARIABLE, 0);
  }
  const emit = (part: Type, references: Reference[]): Reference => {
    if (part.kind === "variable") {
      closed = false;
      return ~nodeOf(part);
    }
    code.push(NO_SOURCE, symbols.of(part.head), references.length);
    for (const reference of references) code.push(reference);
    return size++;
  };
  const root = fold(type, partsOf, emit, known);
  return { code, size, root, closed };
}

/** Makes the template's nodes at `level`, leaves them in `copies`, and returns the instance. A rigid variable's copy is a plain one. */
export function instantiate(graph: Graph, template: Template, level: number, copies: Node[]): Node {
  const { code, root } = template;
  for (let at = 0, position = 0; at < code.length; position++) {
    const arity = code[at + 2]!;
    const copy = graph.add(Math.max(code[at + 1]!, VARIABLE), arity, level);
    at += 3;
    for (let i = 0; i < arity; i++) {
      const reference = code[at++]!;
      graph.setArgument(copy, i, reference < 0 ? (~reference as Node) : copies[reference]!);
    }
    copies[position] = copy;
  }
  return root < 0 ? (~root as Node) : copies[root]!;
}

/** Builds a value for each node of the template, children first, and returns the root's. */
export function foldTemplate<Value>(
  template: Template,
  inside: (source: Node, symbol: number, args: Value[], position: number) => Value,
  outside: (node: Node) => Value,
): Value {
  const { code } = template;
  const values = new Array<Value>(template.size);
  const follow = (reference: Reference) => (reference < 0 ? outside(~reference as Node) : values[reference]!);
  for (let at = 0, position = 0; at < code.length; at += 3 + code[at + 2]!, position++) {
    const args = new Array<Value>(code[at + 2]!);
    for (let i = 0; i < args.length; i++) args[i] = follow(code[at + 3 + i]!);
    values[position] = inside(code[at] as Node, code[at + 1]!, args, position);
  }
  return follow(template.root);
}

/** The positions of a template's variables, in the order of its scheme's: the rigid ones as declared, then the rest. */
export function quantifiedPositions({ code }: Template): number[] {
  const plain: number[] = [];
  const rigid: { position: number; symbol: number }[] = [];
  for (let at = 0, position = 0; at < code.length; at += 3 + code[at + 2]!, position++) {
    const symbol = code[at + 1]!;
    if (symbol === VARIABLE) plain.push(position);
    else if (isVariableOrRigid(symbol)) rigid.push({ position, symbol });
  }
  return rigid.length === 0
    ? plain
    : [...rigid.sort((a, b) => b.symbol - a.symbol).map(({ position }) => position), ...plain];
}
