// An extension: constraints that wait until the head of a type is known. A client's `when` is one, and so is a class
// constraint on a variable.
//
// Each is suspended in two places: on its variable, whose binding wakes it, and in a list, from which the `let` that
// would generalise the variable takes it. So neither a binding nor a `let` looks at any but its own.
import { simplify, type Wanted } from "./classes.js";
import type { When } from "./constraint.js";
import { NONE } from "./instantiate.js";
import { load } from "./load.js";
import type { State } from "./state.js";
import type { Node } from "./union-find.js";
import { walk } from "./walk.js";

export type Suspended<Site> = Wanted<Site> | SuspendedRule<Site>;

interface SuspendedRule<Site> {
  readonly kind: "when";
  readonly node: Node;
  readonly held: readonly Node[];
  readonly when: When<Site>;
}

/** A tree, so that two variables join theirs in constant time. */
export type Watchers<Site> = Suspended<Site> | readonly [Watchers<Site>, Watchers<Site>];

export function suspend<Site>(state: State<Site>, when: When<Site>): void {
  const held = when.held.map((type) => load(state, type));
  resume(state, { kind: "when", node: load(state, when.type), held, when });
}

/** Makes a constraint wait on its node, which is a variable. */
export function watch<Site>(state: State<Site>, waiting: Suspended<Site>): void {
  state.suspended.push(waiting);
  addWatchers(state, state.graph.structure(waiting.node), waiting);
}

/** Tells those that wait on a variable that it has become `type`. Another variable takes them over. */
export function notifyWatchers<Site>(state: State<Site>, variable: Node, type: Node): void {
  const watchers = state.watchers.get(variable);
  if (!watchers) return;
  if (state.graph.symbol(type).kind === "variable") addWatchers(state, type, watchers);
  else for (const waiting of listWatchers(watchers)) state.woken.push(waiting);
}

export function listWatchers<Site>(watchers: Watchers<Site> | undefined): Suspended<Site>[] {
  const listed: Suspended<Site>[] = [];
  for (const pending = watchers ? [watchers] : []; pending.length > 0; ) {
    const next = pending.pop()!;
    if ("kind" in next) listed.push(next);
    else pending.push(next[1], next[0]);
  }
  return listed;
}

export function resumeWoken<Site>(state: State<Site>): void {
  // One that has been bound to a rigid variable is still in the list, for its `let` to see to.
  for (const waiting of state.woken.splice(0)) {
    if (waiting.kind === "wanted") simplify(state, waiting);
    else if (!isWaiting(state, waiting)) resume(state, waiting);
  }
}

/**
 * Before the `let` in hand is left: keeps out of it what is held by rules that wait on an outer variable.
 * What one holds may be what another waits on, so that one is then seen to as well.
 */
export function holdBack<Site>(state: State<Site>, start: number): void {
  const { graph, level } = state;
  const rules = state.suspended.slice(start).filter((each) => each.kind === "when" && isWaiting(state, each));
  const outer = rules.filter(({ node }) => graph.level(node) < level);
  for (const rule of outer) {
    const held = rule.kind === "when" ? rule.held : [];
    const lowered = walk(graph, held, level).order;
    for (const node of held) graph.lower(node, level - 1);
    for (const root of lowered)
      for (const other of listWatchers(state.watchers.get(graph.structure(root)))) outer.push(other);
  }
}

/**
 * Sorts what the `let` in hand has suspended. What waits on an outer variable is left for the `let` around it, a rule that
 * waits on a young one has failed, and the class constraints on young ones are returned.
 */
export function leaveSuspended<Site>(state: State<Site>, start: number): readonly Wanted<Site>[] {
  if (state.suspended.length === start) return NONE;
  holdBack(state, start);
  const wanted: Wanted<Site>[] = [];
  for (const waiting of state.suspended.splice(start)) {
    if (!isWaiting(state, waiting)) continue;
    if (state.graph.level(waiting.node) < state.level) state.suspended.push(waiting);
    else if (waiting.kind === "wanted") wanted.push(waiting);
    else state.failures.push({ kind: "undetermined", site: waiting.when.site });
  }
  return wanted;
}

export function isWaiting<Site>({ graph }: State<Site>, { node }: Suspended<Site>): boolean {
  return graph.isVariable(graph.structure(node));
}

function resume<Site>(state: State<Site>, rule: SuspendedRule<Site>): void {
  if (isWaiting(state, rule)) watch(state, rule);
  else if (rule.when.wake) state.due.push(rule);
}

function addWatchers<Site>({ graph, watchers }: State<Site>, variable: Node, added: Watchers<Site>): void {
  const before = watchers.get(variable);
  watchers.set(variable, before ? [before, added] : added);
  graph.onRollback(() => (before ? watchers.set(variable, before) : watchers.delete(variable)));
}
