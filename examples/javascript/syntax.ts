// What the checker needs to know of acorn's tree. Nothing here knows about milner.
import type { AnyNode, Identifier } from "acorn";
import { match, P } from "ts-pattern";

/** Acorn has no node for an operator or a closing brace, so one is made up for reports to point at. */
export type Site = AnyNode | { type: "Token"; start: number; end: number };

export const FUNCTION = P.union("FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression");

/** The names that a declaration or a pattern introduces. */
export const declaredBy = (node: AnyNode | null): Identifier[] =>
  match(node)
    .with({ type: "Identifier" }, (name) => [name])
    .with({ type: P.union("FunctionDeclaration", "ClassDeclaration", "VariableDeclarator") }, ({ id }) =>
      declaredBy(id),
    )
    .with({ type: "VariableDeclaration" }, ({ declarations }) => declarations.flatMap(declaredBy))
    .with({ type: "ObjectPattern" }, ({ properties }) => properties.flatMap(declaredBy))
    .with({ type: "ArrayPattern" }, ({ elements }) => elements.flatMap(declaredBy))
    .with({ type: "Property" }, ({ value }) => declaredBy(value))
    .with({ type: "AssignmentPattern" }, ({ left }) => declaredBy(left))
    .with({ type: "RestElement" }, ({ argument }) => declaredBy(argument))
    .otherwise(() => []);

/** The names that a node takes from outside itself. */
export function freeIn(node: AnyNode): string[] {
  const without = (binders: AnyNode[], parts: AnyNode[]) => {
    const bound = new Set(binders.flatMap(declaredBy).map(({ name }) => name));
    return parts.flatMap(freeIn).filter((name) => !bound.has(name));
  };
  const isNode = (part: unknown): part is AnyNode => typeof part === "object" && part !== null && "type" in part;
  return match(node)
    .with({ type: "Identifier" }, ({ name }) => [name])
    .with({ type: "MemberExpression", computed: false }, ({ object }) => freeIn(object))
    .with({ type: "Property" }, ({ value }) => freeIn(value))
    .with({ type: "VariableDeclarator" }, ({ init }) => (init ? freeIn(init) : []))
    .with({ type: FUNCTION }, ({ id, params, body }) => without(id ? [id, ...params] : params, [body]))
    .with({ type: "BlockStatement" }, ({ body }) => without(body, body))
    .otherwise(() => Object.values(node).flat().filter(isNode).flatMap(freeIn));
}

/** Whether running a statement is sure to end in a `return`. */
export const returns = (node: AnyNode | null | undefined): boolean =>
  match(node)
    .with({ type: "BlockStatement" }, ({ body }) => body.some(returns))
    .with({ type: "IfStatement" }, ({ consequent, alternate }) => returns(consequent) && returns(alternate))
    .otherwise(() => node?.type === "ReturnStatement");
