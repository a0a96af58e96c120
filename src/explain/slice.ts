// A slice of a failure: equations that fail by themselves, none of them spare. It is found by trying to drop each.
import { type Binder, type Constraint, isDemand } from "../core/constraint.js";
import type { Problem } from "./problem.js";

/** Most conflicts lie within this many demands of where they show, so those are tried alone first. */
const NEARBY = 200;

/**
 * Shrinks `demands`, of which the last fails, to a slice. It drops halves, then quarters and so on, earlier ones first,
 * and settles for what it has once `budget` equations have been solved.
 */
export function sliceOf<Site>(
  problem: Problem<Site>,
  demands: readonly number[],
  isCycle: boolean,
  budget: number,
): number[] {
  const { replay } = problem;
  const stop = replay.work + budget;
  let slice = [...demands];
  let positions = range(0, problem.ownEnd);
  const keepOnly = (fewer: number[]) => {
    const tried = withScaffolding(problem, fewer, positions);
    const fails = isCycle ? replay.run(tried).isCyclic() : replay.run(tried).failed.includes(demands.at(-1)!);
    if (fails) [slice, positions] = [fewer, tried];
    return fails;
  };

  if (slice.length > 2 * NEARBY) keepOnly(slice.slice(-NEARBY));
  for (let size = slice.length; size > 1; ) {
    size = Math.ceil(Math.min(size, slice.length) / 2);
    for (let start = 0; start < slice.length - 1 && replay.work < stop; ) {
      if (!keepOnly(slice.toSpliced(start, Math.min(size, slice.length - 1 - start)))) start += size;
    }
  }
  return slice;
}

/** Some demands, with what they need of `among` to make sense: the `let`s around them, and the binders that they use. */
export function withScaffolding<Site>(
  { equations }: Problem<Site>,
  demands: Iterable<number>,
  among: readonly number[] = range(0, equations.length),
): number[] {
  const wanted = new Uint8Array(equations.length);
  for (const position of demands) wanted[position] = 1;
  const used = new Set<Binder<Site>>();
  const isNeeded = (equation: Constraint<Site>, position: number) => {
    if (isDemand(equation)) return wanted[position] === 1;
    return equation.kind === "bind" ? used.has(equation.binder) : equation.kind === "when";
  };
  const kept: number[] = [];
  // Backwards, so that a binder's uses are known when its definition is reached.
  const lets: { own: number[]; keptBefore: number; isUsed: boolean }[] = [];
  for (const position of among.toReversed()) {
    const equation = equations[position]!;
    if (equation.kind === "generalise") {
      lets.push({ own: [position], keptBefore: kept.length, isUsed: equation.binders.some((each) => used.has(each)) });
    } else if (equation.kind === "restrict" || equation.kind === "default") {
      lets.at(-1)!.own.push(position);
    } else if (equation.kind === "enter") {
      const { own, keptBefore, isUsed } = lets.pop()!;
      if (isUsed || kept.length > keptBefore) for (const each of [position, ...own]) kept.push(each);
    } else if (isNeeded(equation, position)) {
      kept.push(position);
      if (equation.kind === "instance") used.add(equation.binder);
    }
  }
  return Array.from(Int32Array.from(kept).sort());
}

export function range(start: number, end: number): number[] {
  const numbers: number[] = [];
  for (let each = start; each < end; each++) numbers.push(each);
  return numbers;
}
