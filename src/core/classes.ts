// An extension: type classes (Wadler and Blott).
//
// A constraint on a constructed type is replaced at once by what the instance asks of its arguments. One on a variable
// waits: until the variable is bound, or else until its `let`, which puts the constraint into the scheme.
import { GENERIC } from "./graph.js";
import type { Scheme } from "./instantiate.js";
import { load } from "./load.js";
import { type RowConstructor, RowHead, viewOf } from "./rows.js";
import type { State } from "./state.js";
import { type Type, TypeConstructor } from "./type.js";
import { unify } from "./unify.js";
import type { Node } from "./union-find.js";
import { holdBack, isWaiting, resumeWoken, watch } from "./waiting.js";
import { walk } from "./walk.js";

/** Which types belong to a `TypeClass`. */
export interface ClassOptions {
  /** Classes that all its members belong to as well. */
  superclasses?: readonly TypeClass[] | undefined;
  /** The classes that each argument must belong to for the type to; nothing if there is no instance. */
  instance(head: TypeConstructor): readonly (readonly TypeClass[])[] | undefined;
  /** The classes that every field must belong to for a row to; nothing if there is no instance. */
  fields?(row: RowConstructor): readonly TypeClass[] | undefined;
  /** The type to take for a variable that would be ambiguous. */
  default?: Type | undefined;
}

/** A set of types, such as those that `+` works on. Classes differ by identity, and any solver can use them. */
export class TypeClass {
  constructor(
    readonly name: string,
    readonly options: Readonly<ClassOptions>,
  ) {
    if (typeof options?.instance !== "function")
      throw new TypeError(`the class ${name} needs an \`instance\` function`);
    checkClasses(options.superclasses ?? [], `the superclasses of ${name}`);
  }
}

/** Says what the rest of a row can be. It goes without saying, so it is never shown and never ambiguous. */
export class Kind extends TypeClass {}

/** The head of a rigid variable. It belongs to its bounds, and to no other class. */
export class Rigid extends TypeConstructor {
  constructor(
    name: string,
    readonly bounds: readonly TypeClass[],
  ) {
    super(name);
  }
}

/** A type that must belong to a class. */
export interface Wanted<Site> {
  readonly kind: "wanted";
  readonly class: TypeClass;
  readonly node: Node;
  /** The constraint whose instance asks for this one. */
  readonly parent: Wanted<Site> | undefined;
  /** The use that began it all. */
  readonly origin: { readonly site: Site } | undefined;
}

export function checkClasses(classes: readonly TypeClass[], what: string): readonly TypeClass[] {
  if (Array.isArray(classes) && classes.every((each) => each instanceof TypeClass)) return classes;
  throw new TypeError(`${what} must be an array of \`TypeClass\``);
}

/** Whether every member of one class is a member of the other. */
export function implies(given: TypeClass, wanted: TypeClass): boolean {
  return given === wanted || (given.options.superclasses ?? []).some((parent) => implies(parent, wanted));
}

/** The classes, each once, less those that another implies. */
export function strongest(classes: readonly TypeClass[]): TypeClass[] {
  const distinct = [...new Set(classes)];
  return distinct.filter((each) => !distinct.some((other) => other !== each && implies(other, each)));
}

export function requireClass<Site>(
  state: State<Site>,
  typeClass: TypeClass,
  node: Node,
  origin: Wanted<Site>["origin"],
): void {
  simplify(state, { kind: "wanted", class: typeClass, node, parent: undefined, origin });
}

/** Reduces a constraint, by instances, to constraints on variables; or notes the first that no instance meets. */
export function simplify<Site>(state: State<Site>, first: Wanted<Site>): void {
  const { graph } = state;
  for (const pending = [first]; pending.length > 0; ) {
    const wanted = pending.pop()!;
    const structure = graph.unfolded(wanted.node);
    const { kind, head } = graph.symbol(structure);
    if (kind === "variable" || (kind === "rigid" && wanted.class instanceof Kind)) {
      watch(state, wanted);
      continue;
    }
    // Remembering what is done keeps a shared part from being visited twice, and a cycle from being followed.
    if (state.memberships.get(structure)?.includes(wanted.class)) continue;
    if (head instanceof Rigid && head.bounds.some((bound) => implies(bound, wanted.class))) continue;
    const view = viewOf(graph, structure, wanted.class instanceof Kind ? 0 : Infinity);
    const context = kind === "rigid" ? undefined : contextOf(wanted.class, view.head, view.args);
    if (!context) {
      state.failures.push({ kind: "missing-instance", wanted });
      return;
    }
    addMembership(state, structure, wanted.class);
    const inherited = (wanted.class.options.superclasses ?? []).map((parent) => [parent, structure] as const);
    for (const [typeClass, node] of [...context, ...inherited].reverse())
      pending.push({ ...wanted, class: typeClass, node, parent: wanted });
  }
}

/** What a class's instance for a head asks of its arguments, if it has one. The rest of a row must be in the class itself. */
export function contextOf<Part>(
  typeClass: TypeClass,
  head: TypeConstructor,
  args: readonly Part[],
): (readonly [TypeClass, Part])[] | undefined {
  const { name, options } = typeClass;
  const ask = (classes: readonly TypeClass[], part: Part) =>
    checkClasses(classes, `what ${name} asks of the parts of ${head.name}`).map((each) => [each, part] as const);
  if (head instanceof RowHead) {
    const classes = options.fields?.(head.row);
    if (!classes || typeClass instanceof Kind) return classes && [];
    return args.flatMap((part, i) => ask(i < head.labels.length ? classes : [typeClass], part));
  }
  const asked = options.instance(head);
  if (!asked) return undefined;
  // With `arity: "any"` the instance cannot know the number of arguments, so its last list serves for all the rest.
  if (!Array.isArray(asked) || (asked.length !== args.length && head.options.arity !== "any"))
    throw new TypeError(`the instance of ${name} for ${head.name} must list the classes of ${args.length} argument(s)`);
  return args.flatMap((part, i) => ask(asked[Math.min(i, asked.length - 1)] ?? [], part));
}

/** Before the `let` in hand is left: gives a default to each young, constrained variable that `types` do not mention. */
export function applyDefaults<Site>(state: State<Site>, types: readonly Type[]): void {
  const { graph, level } = state;
  const start = state.lets.at(-1)!.suspended;
  holdBack(state, start);
  const nodes = types.map((type) => load(state, type));
  const mentioned = new Set(walk(graph, nodes, level).order);
  for (const wanted of state.suspended.slice(start)) {
    const { node } = wanted;
    if (wanted.kind !== "wanted" || graph.level(node) < level || mentioned.has(graph.find(node))) continue;
    // Another class of the variable may rule this default out, and have one of its own.
    for (const type of defaultsOf(wanted.class)) {
      if (!isWaiting(state, wanted)) break;
      const snapshot = state.snapshot();
      unify(state, node, load(state, type));
      resumeWoken(state);
      if (state.failures.length === snapshot.failures) state.commit(snapshot);
      else state.rollback(snapshot);
    }
  }
}

/** Whether any constraint that was suspended from position `start` on has a default to offer. */
export function hasDefaults<Site>({ suspended }: State<Site>, start: number): boolean {
  return suspended.slice(start).some((each) => each.kind === "wanted" && defaultsOf(each.class).length > 0);
}

function defaultsOf({ options }: TypeClass): Type[] {
  return [...(options.default ? [options.default] : []), ...(options.superclasses ?? []).flatMap(defaultsOf)];
}

/** Puts the constraints on generic variables into the schemes. One on a variable that none of them has is ambiguous. */
export function quantifyConstraints<Site>(
  state: State<Site>,
  wanteds: readonly Wanted<Site>[],
  schemes: readonly Scheme[],
): Scheme[] {
  const { graph } = state;
  const ambiguous = new Set<Node>();
  for (const wanted of wanteds) {
    const variable = graph.structure(wanted.node);
    const isKind = wanted.class instanceof Kind;
    if (!isKind && graph.symbol(variable).kind === "rigid") continue;
    if (graph.level(variable) === GENERIC) addMembership(state, variable, wanted.class);
    else if (!isKind && ambiguous.size < ambiguous.add(variable).size)
      state.failures.push({ kind: "ambiguous", wanted });
  }
  return schemes.map((scheme) => ({
    ...scheme,
    constraints: scheme.generic.flatMap(({ source }, variable) =>
      graph.isVariable(source) ? classesOf(state, source).map((each) => ({ class: each, variable })) : [],
    ),
  }));
}

/** The classes that a variable's scheme puts it in. */
export function classesOf<Site>({ graph, memberships }: State<Site>, variable: Node): TypeClass[] {
  const { head } = graph.symbol(variable);
  return strongest([...(head instanceof Rigid ? head.bounds : []), ...(memberships.get(variable) ?? [])]);
}

function addMembership<Site>({ graph, memberships }: State<Site>, node: Node, typeClass: TypeClass): void {
  const before = memberships.get(node);
  if (before?.includes(typeClass)) return;
  memberships.set(node, [...(before ?? []), typeClass]);
  graph.onRollback(() => (before ? memberships.set(node, before) : memberships.delete(node)));
}
