// Solves one constraint. This is the whole algorithm in outline, and every equation comes through here.
import { applyDefaults, quantifyConstraints, requireClass } from "./classes.js";
import type { Constraint, Generalise, Instance } from "./constraint.js";
import { generalise, restrict } from "./generalise.js";
import { ANYTHING, chargeInstance, follow, instantiate, monomorphic } from "./instantiate.js";
import { load } from "./load.js";
import { occursCheck } from "./occurs.js";
import type { State } from "./state.js";
import { unify } from "./unify.js";
import type { Node } from "./union-find.js";
import { leaveSuspended, resumeWoken, suspend } from "./waiting.js";
import { walk } from "./walk.js";

export function solve<Site>(state: State<Site>, constraint: Constraint<Site>): void {
  switch (constraint.kind) {
    case "equal":
      unify(state, load(state, constraint.actual), load(state, constraint.expected));
      break;
    case "instance":
      unify(state, instanceFor(state, constraint), load(state, constraint.expected));
      break;
    case "bind":
      constraint.binder.scheme = monomorphic(load(state, constraint.type));
      break;
    case "enter":
      state.lets.push({ unchecked: state.unchecked.length, suspended: state.suspended.length });
      break;
    case "restrict":
      restrict(state.graph, load(state, constraint.type), state.level, constraint.relaxed);
      break;
    case "generalise":
      leave(state, constraint);
      break;

    // The extensions:
    case "require":
      requireClass(state, constraint.class, load(state, constraint.type), constraint);
      break;
    case "default":
      applyDefaults(state, constraint.types);
      break;
    case "when":
      suspend(state, constraint);
      break;
    case "fail":
      state.failures.push({ kind: "refused", site: constraint.site, message: constraint.message });
      break;
    default:
      constraint satisfies never;
  }
  if (state.woken.length > 0) resumeWoken(state);
}

/** Solves a constraint if it holds, and otherwise leaves the state as it was. */
export function attempt<Site>(state: State<Site>, constraint: Constraint<Site>): boolean {
  const snapshot = state.snapshot();
  solve(state, constraint);
  const holds = state.failures.length === snapshot.failures;
  if (holds) state.commit(snapshot);
  else state.rollback(snapshot);
  return holds;
}

export function instanceFor<Site>(state: State<Site>, use: Instance<Site>): Node {
  const { scheme } = use.binder;
  chargeInstance(state, scheme);
  const copies = instantiate(state.graph, scheme, state.level);
  for (const each of scheme.constraints) requireClass(state, each.class, follow(each.variable, copies), use);
  const type = follow(scheme.root, copies);
  state.observer?.instance?.(use, type, copies);
  return type;
}

function leave<Site>(state: State<Site>, { binders, types, rigids }: Generalise<Site>): void {
  const { graph, level } = state;
  const start = state.lets[state.lets.length - 1]!;
  const nodes = types.map((type) => load(state, type));
  const wanted = leaveSuspended(state, start.suspended);

  for (const { variable, site } of rigids) {
    const rigid = load(state, variable);
    if (graph.level(rigid) < level) state.failures.push({ kind: "escape", rigid, site });
  }
  let isAcyclic = occursCheck(state, start.unchecked);
  // A unification that stopped at a clash may have left a cycle too, which is no second failure.
  if (state.failures.length > 0) isAcyclic &&= walk(graph, nodes, level).cycle === undefined;
  let schemes = isAcyclic ? generalise(graph, nodes, level) : nodes.map(() => ANYTHING);
  if (isAcyclic && wanted.length + rigids.length > 0) schemes = quantifyConstraints(state, wanted, schemes);
  for (let i = 0; i < binders.length; i++) binders[i]!.scheme = schemes[i]!;
  state.lets.pop();
}
