// A diagnostic's trace, as a teacher would write it: one step for each expression that the clashing types pass through.
import { match } from "ts-pattern";
import type { Demand } from "../core/constraint.js";
import type { Type } from "../core/type.js";
import type { Step } from "../diagnostics/diagnostic.js";
import type { Experiments } from "./experiments.js";
import { quoteSite, spanOfSite } from "./language.js";
import { type Mismatch, type Solving, variablesOf } from "./mismatch.js";

/** A longer trace keeps its first few steps, where a type comes from, and its last, where the two meet. */
const [FIRST, LAST] = [6, 18];

export function traceOf<Site>({ problem, language }: Experiments<Site>, mismatch: Mismatch<Site>): Step[] {
  const { printer, found, expected, cause } = mismatch;
  const mentioned = new Set<number>();
  const idsOf = (type: Type) => variablesOf(type).map((variable) => printer.standsFor(variable).id);
  const print = (type: Type) => {
    for (const id of idsOf(type)) mentioned.add(id);
    return printer.short(type);
  };
  const located = (position: number, steps: Step[]): Step[] => {
    const { site, reason } = problem.equations[position] as Demand<Site>;
    const span = spanOfSite(language, site);
    const isEquation = steps[0]?.rule !== "instantiate" && steps[0]?.rule !== "infer";
    return steps.map((step, i) => ({
      ...step,
      ...(span && { span }),
      ...(reason && isEquation && i === 0 && { reason }),
    }));
  };

  /** An equation is written out if it says something of a variable in an earlier step. Otherwise it only gives a type. */
  const stepsFor = ({ position, before, after }: Solving): Step[] => {
    const demand = problem.equations[position] as Demand<Site>;
    if (!after) return [];
    if (demand.kind === "instance" && demand.binder.scheme.generic.length > 0)
      return [{ rule: "instantiate", left: demand.binder.name, right: print(after) }];
    const remaining = new Set(idsOf(after));
    const isBound = (id: number) => mentioned.has(id) && !remaining.has(id);
    if (before && [before.left, before.right].flatMap(idsOf).some(isBound))
      return [{ rule: before.rule, left: print(before.left), right: print(before.right) }];
    if (after.kind === "variable" && demand.kind !== "instance") return [];
    // The text of a function may be only its parameters and its body, as in `let f x = x`.
    const text = language.role?.(demand.site) === "function" ? "this function" : quoteSite(language, demand.site);
    const left = demand.kind === "instance" ? demand.binder.name : (text ?? "this");
    return [{ rule: "infer", left, right: print(after) }];
  };

  const { history } = mismatch;
  const stepsOf = (part: readonly Solving[]) => part.flatMap((solving) => located(solving.position, stepsFor(solving)));
  const skipped = Math.max(0, history.length - FIRST - LAST);
  const [early, late] = [stepsOf(history.slice(0, FIRST)), stepsOf(history.slice(FIRST + skipped))];
  if (skipped > 0 && late[0]) late[0] = { ...late[0], reason: "after more steps, which are left out" };

  const whole = { left: print(found), right: print(expected) };
  const endingIn = (rule: string, [a, b]: readonly [Type, Type]): Step[] => {
    const last = { rule, left: print(a), right: print(b) };
    const isWhole = [last.left, last.right].sort().join() === [whole.left, whole.right].sort().join();
    return isWhole ? [last] : [{ rule: "decompose", ...whole }, last];
  };
  const ending = match(cause)
    .with({ kind: "clash" }, ({ pair }) => endingIn("clash", pair))
    .with({ kind: "cycle" }, ({ pair }) => endingIn("occurs", pair))
    .with({ kind: "missing-instance" }, ({ chain }) => [
      ...(found === expected ? [] : [{ rule: "bind", ...whole }]),
      ...chain.slice(-LAST).map(({ type, className }, i, all) => ({
        rule: i < all.length - 1 ? "require" : "no-instance",
        left: print(type),
        right: className,
      })),
    ])
    .exhaustive();
  return [...early, ...late, ...located(mismatch.position, ending)];
}
