// The rule for `let f : 'a. t = e`: `e` must have type `t` for an `'a` of which nothing is known.
import { foldType, forall, type Scheme, substitute, type Type } from "../../solver.js";
import type { Binding } from "../syntax/ast.js";
import type { Context } from "./context.js";

/** The scheme that each binding of a group declares; or empty, if none does. */
export type Schemes = readonly (Scheme | undefined)[];

const NO_SCHEMES: Schemes = [];

export function declaredSchemes(cx: Context, bindings: readonly Binding[]): Schemes {
  if (bindings.every(declaresNoScheme)) return NO_SCHEMES;
  return bindings.map(
    ({ scheme }) =>
      scheme &&
      forall((variable) => cx.annotation(scheme.type, new Map(scheme.variables.map((name) => [name, variable()])))),
  );
}

function declaresNoScheme({ scheme }: Binding): boolean {
  return !scheme;
}

/** Gives each name that declares a scheme an instance of it, and returns `types` with a rigid one for its value. */
export function withRigidTypes(
  cx: Context,
  bindings: readonly Binding[],
  schemes: Schemes,
  types: readonly Type[],
): Type[] {
  const { solver } = cx;
  // The definitions of a group share a rigid variable of one name, since an `'a` in their bodies may mean it.
  const rigids = new Map<string, Type>();
  return bindings.map(({ scheme: written, pattern }, i) => {
    const scheme = schemes[i];
    if (!scheme || !written) return types[i]!;
    for (const name of written.variables) if (!rigids.has(name)) rigids.set(name, solver.rigid(name, pattern));
    const type = solver.fresh();
    solver.equal(
      instanceOf(
        scheme,
        written.variables.map((name) => rigids.get(name)!),
      ),
      type,
      written.type,
    );
    solver.equal(instanceOf(scheme, cx.freshTypes(scheme.variables.length)), types[i]!, written.type);
    return type;
  });
}

/** In `'a. 'a -> 'b`, the `'b` is one type for every choice of `'a`, so it cannot turn out to mention it. */
export function requireIndependent(
  cx: Context,
  { scheme: written, pattern }: Binding,
  { variables, type }: Scheme,
): void {
  const mentionsRigid = (part: Type, inner: boolean[]) =>
    part.kind === "variable" ? written!.variables.includes(part.name ?? "") : inner.includes(true);
  const leaks = foldType<boolean>(type, (part, inner) =>
    part.kind === "variable"
      ? !variables.includes(part) && foldType(cx.solver.resolve(part), mentionsRigid)
      : inner.includes(true),
  );
  if (leaks)
    cx.complain(
      "escaping-variable",
      "this is less general than it is declared to be: a variable that is not quantified depends on one that is",
      pattern,
    );
}

function instanceOf({ variables, type }: Scheme, args: readonly Type[]): Type {
  return substitute(type, (variable) => args[variables.indexOf(variable)]);
}
