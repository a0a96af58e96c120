// An extension: rows with scoped labels (Leijen), for records, variants and effects.
//
// In the graph a row is `row(fields, rest)`, and the empty row has no arguments. The fields are a binary trie on the
// numbers of their labels, made of ordinary nodes, so levels, schemes and the occurs check need know nothing of it.
// Taking a field out copies one path of the trie: a list of fields would make n accesses to one record quadratic.
import { Kind, requireClass } from "./classes.js";
import { type Graph, VARIABLE } from "./graph.js";
import type { State } from "./state.js";
import { type ConstructedType, type Type, TypeConstructor, unaliased } from "./type.js";
import type { Node } from "./union-find.js";

/** How a `RowConstructor` behaves and prints. */
export interface RowOptions {
  /** Writes the type, given its parts as text. The default is `{a: int, b: bool | rest}`. */
  format?: ((fields: [label: string, type: string][], rest: string | undefined, name: string) => string) | undefined;
  /** Whether values only ever come out of the fields, so that `Solver.restrict` spares them. */
  covariant?: boolean | undefined;
}

/** A way to build types out of labelled fields. Rows of different constructors clash. */
export class RowConstructor {
  constructor(
    readonly name: string,
    readonly options: Readonly<RowOptions> = {},
  ) {}

  /** The row with these fields, in any order, before those of `rest`. Of two with one label, the first hides the second. */
  of(fields: Iterable<readonly [string, Type]>, rest?: Type): Type {
    const listed = typeof fields?.[Symbol.iterator] === "function" ? [...fields] : [undefined];
    if (!listed.every((field) => typeof field?.[0] === "string" && field[1]?.kind !== undefined))
      throw new TypeError(`${this.name}.of takes its fields as pairs of a label and a type`);
    if (rest !== undefined && rest?.kind !== "variable" && !(rest?.kind && this.#headOf(rest)))
      throw new TypeError(`the rest of a ${this.name} must be a variable or another ${this.name}`);
    const sorted = (listed as (readonly [string, Type])[]).sort(byLabel);
    const labels = sorted.map(([label]) => label);
    const args = sorted.map(([, type]) => type);
    const head = labels.length > 0 || rest ? new RowHead(this, labels, rest !== undefined) : emptyHead(this);
    return head.of(rest ? [...args, rest] : args);
  }

  /** All the fields of a resolved row of this constructor, in order of label, and its rest unless it is closed. */
  read(type: Type): { fields: [string, Type][]; rest?: Type } | undefined {
    if (!this.#headOf(type)) return undefined;
    const fields: [string, Type][] = [];
    let rest: Type | undefined = type;
    for (let head = this.#headOf(type); head && rest; head = rest && this.#headOf(rest)) {
      const row = unaliased(rest);
      const args: readonly Type[] = row.kind === "constructed" ? row.args : [];
      for (const [i, label] of head.labels.entries()) fields.push([label, args[i]!]);
      rest = args[head.labels.length];
    }
    fields.sort(byLabel);
    return rest ? { fields, rest } : { fields };
  }

  #headOf(type: Type): RowHead | undefined {
    const plain = unaliased(type);
    return plain.kind === "constructed" && plain.head instanceof RowHead && plain.head.row === this
      ? plain.head
      : undefined;
  }
}

function byLabel([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number {
  return a < b ? -1 : Number(a > b);
}

/** The head of a row as data. Its arguments are the type of each label, and then the rest if it is open. */
export class RowHead extends TypeConstructor {
  constructor(
    readonly row: RowConstructor,
    readonly labels: readonly string[],
    isOpen: boolean,
  ) {
    const { format = braces, covariant } = row.options;
    super(row.name, {
      arity: labels.length + Number(isOpen),
      format: (args, name) =>
        format(
          labels.map((label, i) => [label, args[i]!]),
          args[labels.length],
          name,
        ),
      covariant: () => Boolean(covariant),
    });
    this.standsForItsArgument = labels.length === 0 && this.options.arity === 1;
  }

  /** The one head that stands for all the rows of this constructor in the graph. */
  get empty(): RowHead {
    return emptyHead(this.row);
  }
}

function braces(fields: [string, string][], rest: string | undefined): string {
  const text = fields.map(([label, type]) => `${label}: ${type}`).join(", ");
  return `{${rest === undefined ? text : `${text} | ${rest}`.trimStart()}}`;
}

const FAMILIES = new WeakMap<RowConstructor, { empty: RowHead; kind: Kind }>();

function familyOf(row: RowConstructor) {
  if (!FAMILIES.has(row)) {
    const kind = new Kind(row.name, { instance: () => undefined, fields: (other) => (other === row ? [] : undefined) });
    FAMILIES.set(row, { empty: new RowHead(row, [], false), kind });
  }
  return FAMILIES.get(row)!;
}

const emptyHead = (row: RowConstructor) => familyOf(row).empty;

/** Gives a row that has just been loaded, with one argument for each field, its form in the graph. */
export function indexRow<Site>(state: State<Site>, loaded: Node, { row, labels }: RowHead): void {
  const { graph } = state;
  const args = graph.arguments(loaded);
  const tries = new Tries(graph, graph.level(loaded));
  const rest = args[labels.length] ?? tries.make(emptyHead(row), []);
  const fields = tries.of(labels.map((label, i) => [label, args[i]!]));
  graph.merge(loaded, fields === undefined ? rest : tries.make(emptyHead(row), [fields, rest]));
  if (graph.symbol(rest) !== graph.symbol(loaded)) requireClass(state, familyOf(row).kind, rest, undefined);
}

/** Queues what makes two rows equal: fields pair up by label, and each rest takes what only the other row has. */
export function matchRows<Site>(state: State<Site>, a: Node, b: Node, pending: Node[]): boolean {
  const { graph } = state;
  const { head } = graph.symbol(a);
  const left = flatten(graph, a);
  const right = flatten(graph, b);
  if (!left || !right) return false;
  const pairs: [Node, Node][] = [];
  const tries = new Tries(graph, state.level);
  const [onlyLeft, onlyRight] = tries.difference(left.fields, right.fields, pairs);

  const isOpen = (rest: Node) => graph.symbol(rest).kind === "variable";
  if ((onlyLeft !== undefined && !isOpen(right.rest)) || (onlyRight !== undefined && !isOpen(left.rest))) return false;
  const extend = (fields: Trie, rest: Node) => (fields === undefined ? rest : tries.make(head, [fields, rest]));
  for (const [first, second] of pairs.reverse()) pending.push(first, second);
  // The rests are queued last, and so are bound first, while they are as they were found.
  if (onlyLeft === undefined || onlyRight === undefined) {
    pending.push(extend(onlyLeft, left.rest), extend(onlyRight, right.rest));
    return true;
  }
  // `{a | r} = {b | r}` would have `r` take one more field for ever.
  if (left.rest === right.rest) return false;
  const rest = graph.node(VARIABLE, 0, state.level);
  pending.push(left.rest, extend(onlyRight, rest), extend(onlyLeft, rest), right.rest);
  requireClass(state, familyOf((head as RowHead).row).kind, rest, undefined);
  return true;
}

/** The rows that a row is made of, each the rest of the one before, and the structure that ends them. */
function segmentsOf(graph: Graph, row: Node): { segments: Node[]; end: Node; isCyclic: boolean } {
  const segments = new Set<Node>();
  let end = row;
  while (graph.symbol(end) === graph.symbol(row) && graph.arity(end) > 0 && !segments.has(end)) {
    segments.add(end);
    end = graph.unfolded(graph.argument(end, 1));
  }
  return { segments: [...segments], end, isCyclic: segments.has(end) };
}

/** All of a row's fields as one trie, unless it is its own rest. Each segment keeps the result, as in path compression. */
function flatten(graph: Graph, row: Node): { fields: Trie; rest: Node } | undefined {
  const { segments, end, isCyclic } = segmentsOf(graph, row);
  if (isCyclic) return undefined;
  let fields: Trie;
  for (const segment of segments.reverse()) {
    const tries = new Tries(graph, graph.level(segment));
    const own = graph.argument(segment, 0);
    fields = tries.union(own, fields);
    if (fields !== own) graph.merge(segment, tries.make(graph.symbol(row).head, [fields!, end]));
  }
  return { fields, rest: end };
}

/** A structure's head and arguments as they are in data. Of a row, that is the first `most` fields found, and the rest. */
export function viewOf(graph: Graph, structure: Node, most = Infinity): { head: TypeConstructor; args: Node[] } {
  const symbol = graph.symbol(structure);
  if (symbol.kind !== "row" || graph.arity(structure) === 0 || most === 0)
    return { head: symbol.head, args: graph.arguments(structure) };
  const { segments, end } = segmentsOf(graph, structure);
  const tries = segments.map((segment) => graph.argument(segment, 0));
  const { labels, types } = fieldsIn(tries, (node) => viewOf(graph, node), most);
  const rest = graph.symbol(end) === symbol && graph.arity(end) === 0 ? [] : [end];
  const head = new RowHead((symbol.head as RowHead).row, labels, rest.length > 0);
  return { head, args: [...types, ...rest] };
}

/** The row whose node has these two arguments, each already read as data. */
export function rowFrom({ row }: RowHead, trie: Type, rest: Type): Type {
  const { labels, types } = fieldsIn([trie], (part) => part as ConstructedType);
  return new RowHead(row, labels, true).of([...types, rest]);
}

/** The first `most` fields found in some tries, which may be nodes or data, in order of label. */
function fieldsIn<Part>(
  tries: readonly Part[],
  view: (part: Part) => { head: TypeConstructor; args: readonly Part[] },
  most = Infinity,
) {
  const fields: [string, Part][] = [];
  for (const pending = tries.toReversed(); pending.length > 0 && fields.length < most; ) {
    const { head, args } = view(pending.pop()!);
    for (const part of args) {
      if (head === BRANCH) pending.push(part);
      else fields.push([head.name, part]);
    }
  }
  fields.sort(byLabel);
  return { labels: fields.map(([label]) => label), types: fields.map(([, type]) => type) };
}

/** A type with the fields of its rest taken in, if it is a row. */
export function flattened(type: Type): Type {
  if (type.kind !== "constructed" || !(type.head instanceof RowHead)) return type;
  const { row } = type.head;
  const { fields, rest } = row.read(type)!;
  return rest && rest.kind !== "variable" ? type : row.of(fields, rest);
}

/** Nothing; a leaf, whose symbol is a label and whose arguments are its types, visible one first; or a branch. */
type Trie = Node | undefined;

const BRANCH = new TypeConstructor("branch", { covariant: () => true });
/** Stands for an empty side of a branch. */
const NO_FIELDS = new TypeConstructor("no fields");

/** Builds tries whose new nodes are at `level`. A branch at depth `bit` divides its labels by that bit of their numbers. */
class Tries {
  constructor(
    private readonly graph: Graph,
    private readonly level: number,
  ) {}

  make(head: TypeConstructor, args: readonly Node[]): Node {
    const node = this.graph.node(this.graph.symbols.of(head), args.length, this.level);
    for (const [i, arg] of args.entries()) this.graph.setArgument(node, i, arg);
    return node;
  }

  of(fields: readonly [string, Node][]): Trie {
    if (fields.length <= 1) return fields[0] && this.make(this.graph.symbols.label(fields[0][0]), [fields[0][1]]);
    return this.union(this.of(fields.slice(0, fields.length >> 1)), this.of(fields.slice(fields.length >> 1)));
  }

  /** The fields of both, with those of `front` hiding those of `back`. */
  union(front: Trie, back: Trie, bit = 0): Trie {
    const { graph } = this;
    if (front === undefined || back === undefined) return front ?? back;
    const { head } = graph.symbol(front);
    if (head !== BRANCH && head === graph.symbol(back).head)
      return this.make(head, [...graph.arguments(front), ...graph.arguments(back)]);
    const [a, b] = [this.halves(front, bit), this.halves(back, bit)];
    return this.branch(this.union(a[0], b[0], bit + 1), this.union(a[1], b[1], bit + 1));
  }

  /** Adds to `pairs` the types of the fields that both have, and returns what is left of each. */
  difference(left: Trie, right: Trie, pairs: [Node, Node][], bit = 0): [Trie, Trie] {
    const { graph } = this;
    if (left === right) return [undefined, undefined];
    if (left === undefined || right === undefined) return [left, right];
    const { head } = graph.symbol(left);
    if (head !== BRANCH && head === graph.symbol(right).head) {
      const [these, those] = [graph.arguments(left), graph.arguments(right)];
      const shared = Math.min(these.length, those.length);
      for (let i = 0; i < shared; i++) pairs.push([these[i]!, those[i]!]);
      const hidden = (types: Node[]) => (types.length > shared ? this.make(head, types.slice(shared)) : undefined);
      return [hidden(these), hidden(those)];
    }
    const [a, b] = [this.halves(left, bit), this.halves(right, bit)];
    const zero = this.difference(a[0], b[0], pairs, bit + 1);
    const one = this.difference(a[1], b[1], pairs, bit + 1);
    const isUntouched = zero[0] === a[0] && one[0] === a[1];
    return isUntouched ? [left, right] : [this.branch(zero[0], one[0]), this.branch(zero[1], one[1])];
  }

  private halves(trie: Node, bit: number): [Trie, Trie] {
    const { graph } = this;
    const { id, head } = graph.symbol(trie);
    if (head !== BRANCH) return (id >> bit) & 1 ? [undefined, trie] : [trie, undefined];
    const [zero, one] = graph.arguments(trie).map((side) => (graph.arity(side) > 0 ? side : undefined));
    return [zero, one];
  }

  /** A leaf on its own needs no branch above it. */
  private branch(zero: Trie, one: Trie): Trie {
    const only = zero === undefined ? one : one === undefined ? zero : undefined;
    if (zero === one || (only !== undefined && this.graph.symbol(only).head !== BRANCH)) return only;
    return this.make(BRANCH, [zero ?? this.make(NO_FIELDS, []), one ?? this.make(NO_FIELDS, [])]);
  }
}
