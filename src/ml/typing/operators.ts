// The rules for `a op b` and `a :: b`. A chain of operators can lean left or right to any depth, so it has a stack of its own.
import type { Type } from "../../solver.js";
import type { Infix } from "../syntax/ast.js";
import { Arrow, List } from "./builtins.js";
import type { Context } from "./context.js";
import { check, checkVariable } from "./expressions.js";
import { Reason } from "./reasons.js";

/** An operation whose operands are being checked. */
interface Operation {
  readonly node: Infix;
  readonly expected: Type;
  readonly reason: string;
  readonly left: Type;
  readonly right: Type;
  /** Absent for `::`, whose type is tied to its context before its operands are looked at. */
  readonly result: Type | undefined;
  readonly outer: Operation | undefined;
  operandsBegun: number;
}

export function checkInfix(cx: Context, root: Infix, expected: Type, reason: string): void {
  for (let top: Operation | undefined = begin(cx, root, expected, reason, undefined); top; ) {
    const { node, result }: Operation = top;
    if (top.operandsBegun === 2) {
      if (result) cx.solver.equal(result, top.expected, node, top.reason);
      top = top.outer;
      continue;
    }
    const isLeft = top.operandsBegun++ === 0;
    const operand = isLeft ? node.left : node.right;
    const type = isLeft ? top.left : top.right;
    const why = result ? Reason.operand : isLeft ? Reason.head : Reason.tail;
    // Nothing is left to do for a `::` once its tail is begun, so a long list does not pile up.
    if (operand.kind === "infix") top = begin(cx, operand, type, why, result || isLeft ? top : top.outer);
    else check(cx, operand, type, why);
  }
}

function begin(cx: Context, node: Infix, expected: Type, reason: string, outer: Operation | undefined): Operation {
  const { solver } = cx;
  const left = solver.fresh();
  if (node.operator.name === "::") {
    const list = List.of([left]);
    solver.equal(list, expected, node, reason);
    return { node, expected, reason, left, right: list, result: undefined, outer, operandsBegun: 0 };
  }
  const right = solver.fresh();
  const result = solver.fresh();
  checkVariable(cx, node.operator, Arrow.of([left, Arrow.of([right, result])]), Reason.operator);
  cx.effects++;
  return { node, expected, reason, left, right, result, outer, operandsBegun: 0 };
}
