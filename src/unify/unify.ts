import { unifyByUnionFind } from "./closure.js";
import { unifyByRules } from "./martelli-montanari.js";
import { unifyInLinearTime } from "./paterson-wegman.js";
import { type Log, meterFor, type TermEquation, type Unification, type UnifyStep } from "./result.js";
import { unifyByDisagreement } from "./robinson.js";
import { adopt, cellOf, type Term } from "./term.js";

export const ALGORITHMS = ["union-find", "martelli-montanari", "paterson-wegman", "robinson"] as const;

/** The four algorithms give the same unifier up to renaming. The first is the default. */
export type Algorithm = (typeof ALGORITHMS)[number];

/** How to unify. */
export interface UnifyOptions {
  algorithm?: Algorithm | undefined;
  /** Whether the result should list the algorithm's steps. */
  trace?: boolean | undefined;
  /** Steps after which martelli-montanari and robinson throw a `TermLimitError`. The others need no limit. */
  maxWork?: number | undefined;
}

export const MAX_WORK = 5_000_000;

/** The most general substitution that makes all the terms the same. */
export function unify(terms: readonly Term[], options: UnifyOptions = {}): Unification {
  if (!Array.isArray(terms)) throw new TypeError("expected an array of terms");
  terms.forEach(cellOf);
  return run(
    terms.slice(1).map((term) => [terms[0]!, term]),
    () => terms,
    options,
  );
}

/** The most general substitution that makes the two sides of every equation the same. */
export function unifyEquations(equations: readonly TermEquation[], options: UnifyOptions = {}): Unification {
  if (!Array.isArray(equations) || equations.some((pair) => pair?.length !== 2))
    throw new TypeError("expected an array of pairs of terms");
  return run(
    equations,
    () =>
      [0, 1].map((side) =>
        adopt(
          "all",
          equations.map((pair) => pair[side]),
        ),
      ),
    options,
  );
}

/** Robinson's algorithm works on a set of terms, and the others on equations. */
function run(equations: readonly TermEquation[], asSet: () => readonly Term[], options: UnifyOptions): Unification {
  const { algorithm = "union-find", maxWork = MAX_WORK } = options;
  const trace: UnifyStep[] | undefined = options.trace ? [] : undefined;
  const log: Log = trace && ((rule, text) => trace.push({ rule, text }));
  const solve = (): Unification => {
    switch (algorithm) {
      case "union-find":
        return unifyByUnionFind(equations, log);
      case "martelli-montanari":
        return unifyByRules(equations, log, meterFor(algorithm, maxWork));
      case "paterson-wegman":
        return unifyInLinearTime(equations, log);
      case "robinson":
        return unifyByDisagreement(asSet(), log, meterFor(algorithm, maxWork));
      default:
        throw new TypeError(`unknown algorithm "${algorithm satisfies never}"; choose from ${ALGORITHMS.join(", ")}`);
    }
  };
  return trace ? { ...solve(), trace } : solve();
}
