// Finds the independent conflicts of a problem, and for each a slice: equations that fail by themselves, none of them spare.
import { type BoundName, isDemand, type Rigid } from "../solver/equations.js";
import type { Problem } from "../solver/problem.js";
import { lastPassing } from "../support/search.js";
import type { Replay } from "./replay.js";
import type { Failure, Tracer } from "./tracer.js";

export interface Conflict {
  readonly kind: Failure["kind"];
  /** The equation that failed, and the equations of its slice, that one last. */
  readonly position: number;
  readonly slice: readonly number[];
  /** The equations that brought in the two clashing constructors, or -1 for a variable. */
  readonly origins: readonly number[];
  /** Later equations that failed for a reason that this conflict shares. */
  readonly echoes: number[];
}

export interface Conflicts<Site> {
  readonly conflicts: readonly Conflict[];
  readonly escapes: readonly Rigid<Site>[];
  /** Every equation that failed, explained or not. */
  readonly failed: ReadonlySet<number>;
}

/** Equations that may be replayed to find those that close cycles, and to shrink one slice. */
const CYCLE_BUDGET = 2_000_000;
const SHRINK_BUDGET = 150_000;
/** A slice with more equations is not shrunk, and only its end is traced and searched for suspects. */
const LONG_SLICE = 2000;
const TRACED_END = 200;

/** The position from which a conflict's slice is looked at closely. */
export function focusOf({ slice }: Conflict): number {
  return slice.length > LONG_SLICE ? slice.at(-TRACED_END)! : 0;
}

export function findConflicts<Site>(replay: Replay<Site>, tracer: Tracer<Site>, most: number): Conflicts<Site> {
  const all = replay.problem.equations.map((_, position) => position);
  tracer.closers = findClosers(replay, all);
  // A proof costs several times what solving does, and most conflicts are near where they show.
  const firstFailure = Math.min(replay.clashes[0] ?? all.length, ...tracer.closers);
  const nearby =
    firstFailure > 2 * LONG_SLICE ? conflictsFrom(firstFailure - LONG_SLICE, all, replay, tracer, most) : undefined;
  return nearby ?? conflictsFrom(0, all, replay, tracer, most)!;
}

/** Goes by a proof of the equations from position `start` on, and gives up if some conflict needs more. */
function conflictsFrom<Site>(
  start: number,
  all: readonly number[],
  replay: Replay<Site>,
  tracer: Tracer<Site>,
  most: number,
): Conflicts<Site> | undefined {
  tracer.provingFrom = start;
  const { failures, escapes, clashes, proof } = tracer.run(all);
  tracer.provingFrom = 0;
  const failed = new Set(clashes);

  const conflicts: Conflict[] = [];
  const claimed = new Map<number, Conflict>();
  for (const failure of failures) {
    if (conflicts.length >= most) break;
    const slice = sliceOf(replay, failure, failed, start);
    if (!slice) return undefined;
    // Two misuses of one earlier definition are independent: it is not in question.
    const own = slice.filter((position) => position >= Math.max(start, replay.problem.ownStart));
    const earlier = own.map((position) => claimed.get(position)).find((each) => each !== undefined);
    const origins = failure.sources.map((node) =>
      node === undefined ? -1 : proof.birthOf(proof.originalOf(node)).position,
    );
    const conflict = earlier ?? { kind: failure.kind, position: failure.position, slice, origins, echoes: [] };
    if (earlier) earlier.echoes.push(failure.position);
    else conflicts.push(conflict);
    for (const position of own) claimed.set(position, conflict);
  }
  return { conflicts, escapes, failed };
}

/** The occurs check is deferred, so the equation that closed a cycle has to be found afterwards, by bisection. The last run is a whole one. */
function findClosers<Site>(replay: Replay<Site>, all: readonly number[]): Set<number> {
  const closers = new Set<number>();
  const isCyclicBefore = (end: number) => replay.run(all.slice(0, end), (position) => closers.has(position)).isCyclic();
  const stop = replay.work + CYCLE_BUDGET;
  while (isCyclicBefore(all.length) && (closers.size === 0 || replay.work < stop)) {
    closers.add(lastPassing(all.length, (end) => !isCyclicBefore(end)));
  }
  return closers;
}

function sliceOf<Site>(
  replay: Replay<Site>,
  failure: Failure,
  failed: ReadonlySet<number>,
  provedFrom: number,
): number[] | undefined {
  const { problem } = replay;
  const fails = (positions: readonly number[], skip?: (position: number) => boolean) => {
    const { clashes } = replay.run(positions, skip);
    return failure.kind === "clash" ? clashes.length > 0 : clashes.length === 0 && replay.isCyclic();
  };
  const demandsBefore = (end: number) =>
    problem.equations.flatMap((equation, at) => (at < end && isDemand(equation) && !failed.has(at) ? [at] : []));
  let demands = [...new Set(failure.steps.map(({ position }) => position))];
  if (demands.length > LONG_SLICE) return [...demandsBefore(provedFrom), ...demands];
  let positions = withScaffolding(problem, demands);
  if (!fails(positions)) {
    if (provedFrom > 0) return demands.length > TRACED_END ? [...demandsBefore(provedFrom), ...demands] : undefined;
    // A proof says why types are equal, but not why a variable was kept from being generalised.
    demands = [...demandsBefore(failure.position), failure.position];
    positions = withScaffolding(problem, demands);
  }

  const stop = replay.work + SHRINK_BUDGET + 20 * positions.length;
  for (let size = demands.length > 24 ? demands.length >> 1 : 1; size >= 1; size >>= 1) {
    for (let start = 0; start < demands.length - 1 && replay.work < stop; ) {
      const spare = new Set(demands.slice(start, Math.min(start + size, demands.length - 1)));
      if (fails(positions, (position) => spare.has(position))) {
        demands.splice(start, spare.size);
        positions = positions.filter((position) => !spare.has(position));
      } else {
        start += size;
      }
    }
  }
  return demands;
}

/** Some demands together with what they need to make sense: the `let`s around them, and the binders that they use. */
export function withScaffolding<Site>({ equations }: Problem<Site>, demands: readonly number[]): number[] {
  const wanted = new Uint8Array(equations.length);
  for (const position of demands) wanted[position] = 1;
  const used = new Set<BoundName<Site>>();
  const kept: number[] = [];
  // Backwards, so that a binder's uses are known when its definition is reached.
  const lets: { position: number; keptBefore: number; defines: boolean; restrictions: number[] }[] = [];
  for (let position = equations.length - 1; position >= 0; position--) {
    const equation = equations[position]!;
    if (equation.kind === "generalise") {
      lets.push({
        position,
        keptBefore: kept.length,
        defines: equation.binders.some((binder) => used.has(binder)),
        restrictions: [],
      });
    } else if (equation.kind === "restrict") {
      lets.at(-1)!.restrictions.push(position);
    } else if (equation.kind === "enter") {
      const { position: end, keptBefore, defines, restrictions } = lets.pop()!;
      if (defines || kept.length > keptBefore) for (const each of [position, end, ...restrictions]) kept.push(each);
    } else if (equation.kind === "bind" ? used.has(equation.binder) : wanted[position]) {
      kept.push(position);
      if (equation.kind === "instance") used.add(equation.binder);
    }
  }
  return Array.from(Int32Array.from(kept).sort());
}
