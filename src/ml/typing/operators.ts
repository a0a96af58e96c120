// The rules for `a op b` and `a :: b`. A chain of operators can lean left or right to any length, so it has a stack of its own.
import type { Type } from "../../solver.js";
import type { Expression, Infix } from "../syntax/ast.js";
import { Arrow, List } from "./builtins.js";
import type { Context } from "./context.js";
import { check, checkVariable } from "./expressions.js";
import { Reason } from "./reasons.js";

/** An operation that waits for its right operand before its result is tied to its context. */
interface Waiting {
  readonly node: Infix;
  readonly result: Type;
  readonly expected: Type;
  readonly reason: string;
  readonly outer: Waiting | undefined;
}

export function checkInfix(cx: Context, root: Infix, type: Type, why: string): void {
  const { solver } = cx;
  let node: Expression = root;
  let expected = type;
  let reason = why;
  let waiting: Waiting | undefined;
  for (; node.kind === "infix"; node = node.right) {
    if (node.operator.name === "::") {
      // If `x : a` and `xs : a list`, then `x :: xs : a list`.
      const element = solver.fresh();
      const list = List.of([element]);
      solver.equal(list, expected, node, reason);
      check(cx, node.left, element, Reason.head);
      expected = list;
      reason = Reason.tail;
    } else {
      const { right, result } = checkLeftChain(cx, node);
      waiting = { node, result, expected, reason, outer: waiting };
      expected = right;
      reason = Reason.operand;
    }
  }
  check(cx, node, expected, reason);
  for (; waiting; waiting = waiting.outer) solver.equal(waiting.result, waiting.expected, waiting.node, waiting.reason);
}

/**
 * If `op : a -> b -> c`, `x : a` and `y : b`, then `x op y : c`. This does all of `v op w op x op y` but the
 * last operand, from the inside out, and returns that operand's `b` and the whole's `c`.
 */
function checkLeftChain(cx: Context, outermost: Infix): { right: Type; result: Type } {
  const { solver } = cx;
  const chain = [outermost];
  for (let { left } = outermost; left.kind === "infix" && left.operator.name !== "::"; { left } = left)
    chain.push(left);
  cx.effects++;
  for (let inner: Type | undefined; ; ) {
    const node = chain.pop()!;
    const left = solver.fresh();
    const right = solver.fresh();
    const result = solver.fresh();
    checkVariable(cx, node.operator, Arrow.of([left, Arrow.of([right, result])]), Reason.operator);
    if (inner) solver.equal(inner, left, node.left, Reason.operand);
    else check(cx, node.left, left, Reason.operand);
    if (node === outermost) return { right, result };
    check(cx, node.right, right, Reason.operand);
    inner = result;
  }
}
