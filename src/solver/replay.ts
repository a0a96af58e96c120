// Solves recorded equations again, leaving out those that fail. Recovery and explanations both start from this.
import { type Constraint, type Instance, isDemand } from "../core/constraint.js";
import { findCycle } from "../core/occurs.js";
import { attempt, instanceFor, solve } from "../core/solve.js";
import type { Snapshot, State } from "../core/state.js";
import type { Node } from "../core/union-find.js";
import { lastPassing } from "../support/search.js";

/** Equations that may be solved in the search for those that close cycles. */
const CYCLE_BUDGET = 2_000_000;

export class Replay<Site> {
  /** The position of the equation in hand. */
  position = -1;
  /** The demands that failed in the latest run. Each was undone, so that it misleads no later one. */
  failed: number[] = [];
  /** How many equations have been solved in all runs. */
  work = 0;
  private start: Snapshot;

  /** Each run starts from the state as it is now. */
  constructor(
    readonly state: State<Site>,
    readonly equations: readonly Constraint<Site>[],
  ) {
    this.start = state.snapshot();
  }

  /** Solves the equations at `positions`. `instead` may deal with one itself, and then returns true. */
  run(positions: readonly number[], instead?: (position: number) => boolean): this {
    const { state } = this;
    state.rollback(this.start);
    this.start = state.snapshot();
    this.failed = [];
    this.work += positions.length;
    for (const position of positions) {
      this.position = position;
      const equation = this.equations[position]!;
      if (instead?.(position)) continue;
      if (!isDemand(equation)) solve(state, equation);
      else if (!attempt(state, equation)) this.failed.push(position);
    }
    return this;
  }

  /** Keeps what the latest run did. There can be no more. */
  commit(): void {
    this.state.commit(this.start);
  }

  isCyclic(): boolean {
    const { state, start } = this;
    return state.failures.some(({ kind }) => kind === "cycle") || findCycle(state, start.unchecked) !== undefined;
  }

  /** The failed demands of the latest run, and one more if it made any cycles. */
  conflictCount(): number {
    return this.failed.length + Number(this.isCyclic());
  }

  /**
   * The demands that close a cycle. The occurs check is deferred, so each has to be found by bisection.
   * If there are too many to find, the search stops at `end`, from where no demand can be trusted.
   */
  findClosers(positions: readonly number[]): { closers: Set<number>; end: number } {
    const closers = new Set<number>();
    const isCyclicBefore = (count: number) => this.run(positions.slice(0, count), (at) => closers.has(at)).isCyclic();
    const stop = this.work + CYCLE_BUDGET;
    while (isCyclicBefore(positions.length)) {
      const closer = positions[lastPassing(positions.length, (count) => !isCyclicBefore(count))]!;
      closers.add(closer);
      if (this.work > stop) return { closers, end: closer };
    }
    return { closers, end: Infinity };
  }
}

/** Solves every equation that holds. A use of a name that does not fit its context is given an instance, which is returned. */
export function solveWhatHolds<Site>(
  state: State<Site>,
  equations: readonly Constraint<Site>[],
): Map<Instance<Site>, Node> {
  const misfits = new Map<Instance<Site>, Node>();
  const all = [...equations.keys()];
  const replay = new Replay(state, equations);
  const { closers, end } = replay.findClosers(all);
  replay.run(all, (position) => {
    const equation = equations[position]!;
    if (!isDemand(equation)) return false;
    const holds = !closers.has(position) && position < end && attempt(state, equation);
    if (!holds && equation.kind === "instance") misfits.set(equation, instanceFor(state, equation));
    return true;
  });
  replay.commit();
  return misfits;
}
