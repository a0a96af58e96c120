// The rules for `match`, `function` and `try`. As in OCaml, all patterns are checked before any body,
// and pattern variables are generalised like those of a `let`.
import type { Type } from "../../solver.js";
import type { Arm, Cases, Expression, Match, Pattern } from "../syntax/ast.js";
import { Arrow, bool, exn } from "./builtins.js";
import type { Context } from "./context.js";
import { check } from "./expressions.js";
import { type Bound, checkArmPattern, requireDistinctVariables } from "./patterns.js";
import { Reason } from "./reasons.js";

export function checkMatch(cx: Context, node: Match, expected: Type, reason: string): void {
  const result = cx.solver.fresh();
  cx.solver.equal(result, expected, node, reason);
  checkArms(cx, node.arms, result, node.kind, () => checkSubject(cx, node.subject, Reason.subject));
  if (!node.arms.some(({ pattern }) => matchesValues(pattern))) {
    cx.complain("invalid-pattern", "this `match` has only `exception` cases; use `try`", node);
  }
}

/** The type of a value that patterns will take apart, inside the `let` that generalises their variables. */
export function checkSubject(cx: Context, subject: Expression, reason: string): Type {
  const type = cx.solver.fresh();
  const { effects } = cx;
  check(cx, subject, type, reason);
  cx.restrictUnlessValue(type, effects);
  return type;
}

export function checkCases(cx: Context, node: Cases, expected: Type, reason: string): void {
  const parameter = cx.solver.fresh();
  const result = cx.solver.fresh();
  const { effects } = cx;
  cx.solver.equal(Arrow.of([parameter, result]), expected, node, reason);
  checkArms(cx, node.arms, result, node.kind, () => parameter);
  cx.effects = effects;
}

export function checkTry(cx: Context, node: Match, expected: Type, reason: string): void {
  const result = cx.solver.fresh();
  cx.solver.equal(result, expected, node, reason);
  check(cx, node.subject, result, Reason.arms);
  checkArms(cx, node.arms, result, node.kind, () => exn);
  cx.effects++;
}

function checkArms(
  cx: Context,
  arms: readonly Arm[],
  result: Type,
  construct: "match" | "function" | "try",
  subjectType: () => Type,
): void {
  /** Where each arm's variables end among the binders. */
  const ends: number[] = [];
  const binders = cx.solver.let(() => {
    const subject = subjectType();
    const bound: Bound[] = [];
    for (const { pattern } of arms) {
      const start = bound.length;
      checkArmPattern(
        cx,
        pattern,
        subject,
        construct === "try" ? Reason.handler : Reason.patterns,
        bound,
        construct === "match",
      );
      requireDistinctVariables(cx, bound, start);
      ends.push(bound.length);
    }
    return bound;
  });

  const outerScope = cx.scope.mark();
  for (let i = 0, next = 0; i < arms.length; i++) {
    const { guard, body } = arms[i]!;
    for (; next < ends[i]!; next++) cx.scope.values.add(binders[next]!.name, binders[next]!);
    if (guard) check(cx, guard, bool, Reason.guard);
    check(cx, body, result, Reason.arms);
    cx.scope.restore(outerScope);
  }
}

function matchesValues(pattern: Pattern): boolean {
  return pattern.kind === "or-pattern" ? pattern.items.some(matchesValues) : pattern.kind !== "exception-pattern";
}
