// Finds the independent conflicts of a call, each with its slice.
import { isDemand } from "../core/constraint.js";
import type { Failure } from "../core/state.js";
import type { Problem } from "./problem.js";
import { range, sliceOf } from "./slice.js";

export interface Conflict {
  readonly isCycle: boolean;
  /** The equation at which solving from left to right fails, and the equations of its slice, that one last. */
  readonly position: number;
  readonly slice: readonly number[];
  /** Later equations that fail for a reason that this conflict shares. */
  readonly echoes: number[];
}

export interface Findings<Site> {
  readonly conflicts: readonly Conflict[];
  /** The equations that close a cycle. */
  readonly closers: ReadonlySet<number>;
  /** What is wrong though no equation fails, such as a rigid variable that escapes. */
  readonly others: readonly Failure<Site>[];
}

/** Equations that may be solved to shrink one slice, and all the slices of a call. */
const SLICE_BUDGET = 300_000;
const CALL_BUDGET = 3_000_000;
/** More failures than this in one call are reported once the first are mended. */
const MOST_FAILURES = 400;

/** The equations that fail or close a cycle, when the call and its sources are solved from left to right. */
export function findFailures<Site>({ replay, equations, ownEnd }: Problem<Site>) {
  const all = range(0, ownEnd);
  const { closers, end } = replay.findClosers(all);
  // Unless there was a cycle, the search has just made this very run.
  if (closers.size > 0) replay.run(all, (at) => closers.has(at) || (at > end && isDemand(equations[at]!)));
  const failed = [...replay.failed, ...closers].sort((a, b) => a - b);
  return { failed, closers, others: end === Infinity ? [...replay.state.failures] : [] };
}

export function findConflicts<Site>(problem: Problem<Site>, most: number): Findings<Site> {
  const { replay, equations, ownStart } = problem;
  const { failed, closers, others } = findFailures(problem);
  const isFailed = new Set(failed);
  const sound = range(0, problem.ownEnd).filter((at) => isDemand(equations[at]!) && !isFailed.has(at));
  const stop = replay.work + CALL_BUDGET;

  const conflicts: Conflict[] = [];
  const claimed = new Map<number, Conflict>();
  for (const position of failed.slice(0, MOST_FAILURES)) {
    if (conflicts.length >= most || replay.work > stop) break;
    const isCycle = closers.has(position);
    const slice = sliceOf(problem, [...sound.filter((at) => at < position), position], isCycle, SLICE_BUDGET);
    // Two misuses of one earlier definition are independent, unless that definition is then blamed.
    const own = slice.filter((at) => at >= ownStart);
    const earlier = own.map((at) => claimed.get(at)).find((each) => each !== undefined);
    const conflict = earlier ?? { isCycle, position, slice, echoes: [] };
    if (earlier) earlier.echoes.push(position);
    else conflicts.push(conflict);
    for (const at of own) claimed.set(at, conflict);
  }
  return { conflicts, closers, others };
}
