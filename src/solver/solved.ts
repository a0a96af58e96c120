declare const SITE: unique symbol;

/** What came of `Solver.solve`. Pass it to `explain` to learn why it failed. */
export type Solved<Site, Value> = { readonly [SITE]?: Site } & (
  | { readonly ok: true; readonly value: Value; readonly conflictCount: 0 }
  | {
      readonly ok: false;
      /** What your function returned, unless a limit stopped it. */
      readonly value: Value | undefined;
      /** How many equations failed. Several may have one cause. */
      readonly conflictCount: number;
    }
);
