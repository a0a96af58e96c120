import { match } from "ts-pattern";
import { unifyByUnionFind } from "./huet.js";
import { unifyByRules } from "./martelli-montanari.js";
import { unifyInLinearTime } from "./paterson-wegman.js";
import { abbreviate, type Notation, plainNotation } from "./print.js";
import { type Log, meterFor, type TermEquation, type Unification, type UnifyStep } from "./result.js";
import { unifyByDisagreement } from "./robinson.js";
import { compound, requireTerm, type Term } from "./term.js";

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
  return unifyIn(plainNotation, terms, options);
}

/** The same, with the terms in its trace written in some notation. */
export function unifyIn(notation: Notation, terms: readonly Term[], options: UnifyOptions): Unification {
  if (!Array.isArray(terms)) throw new TypeError("expected an array of terms");
  for (const term of terms) requireTerm(term);
  const equations = terms.slice(1).map((term): TermEquation => [terms[0]!, term]);
  return solve({ equations, set: terms }, options, notation);
}

/** The most general substitution that makes the two sides of every equation the same. */
export function unifyEquations(equations: readonly TermEquation[], options: UnifyOptions = {}): Unification {
  if (!Array.isArray(equations) || equations.some((pair) => pair?.length !== 2))
    throw new TypeError("expected an array of pairs of terms");
  const sides = [equations.map(([left]) => left), equations.map(([, right]) => right)];
  return solve({ equations, set: sides.map((side) => compound("all", side)) }, options, plainNotation);
}

/** One problem in two forms: Robinson's algorithm works on a set of terms, and the others on equations. */
interface Problem {
  readonly equations: readonly TermEquation[];
  readonly set: readonly Term[];
}

function solve({ equations, set }: Problem, options: UnifyOptions, notation: Notation): Unification {
  const { algorithm = "union-find", maxWork = MAX_WORK } = options;
  if (!ALGORITHMS.includes(algorithm))
    throw new TypeError(`unknown algorithm "${algorithm}"; choose from ${ALGORITHMS.join(", ")}`);
  const trace: UnifyStep[] | undefined = options.trace ? [] : undefined;
  const write = (part: string | Term) => (typeof part === "string" ? part : abbreviate(part, notation));
  const log: Log = trace && ((rule, parts) => trace.push({ rule, text: parts.map(write).join("") }));
  const result = match(algorithm)
    .with("union-find", () => unifyByUnionFind(equations, log))
    .with("martelli-montanari", () => unifyByRules(equations, log, meterFor(algorithm, maxWork)))
    .with("paterson-wegman", () => unifyInLinearTime(equations, log))
    .with("robinson", () => unifyByDisagreement(set, log, meterFor(algorithm, maxWork)))
    .exhaustive();
  return trace ? { ...result, trace } : result;
}
