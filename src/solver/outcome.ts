import type { Problem } from "./problem.js";
import type { Solved } from "./solved.js";

/** The whole of a `Solved`, with the parts that only `explain` reads. */
export class Outcome<Site, Value> {
  readonly ok: boolean;

  private constructor(
    readonly value: Value | undefined,
    readonly conflictCount: number,
    /** Absent if the equations were not recorded. */
    private readonly problem: (() => Problem<Site>) | undefined,
    readonly limit: { readonly message: string; readonly site: Site | undefined } | undefined,
  ) {
    this.ok = conflictCount === 0;
  }

  recorded(): Problem<Site> {
    if (!this.problem) throw new TypeError("the equations were not kept: solve them again without `record: false`");
    return this.problem();
  }

  static finished<Site, Value>(value: Value, conflictCount: number, problem: (() => Problem<Site>) | undefined) {
    return new Outcome(value, conflictCount, problem, undefined) as Solved<Site, Value>;
  }

  static stopped<Site, Value>(message: string, site: Site | undefined) {
    return new Outcome<Site, Value>(undefined, 1, undefined, { message, site }) as Solved<Site, Value>;
  }

  static behind<Site>(solved: Solved<Site, unknown>): Outcome<Site, unknown> {
    if (solved instanceof Outcome) return solved;
    throw new TypeError("expected the result of `Solver.solve`");
  }
}
