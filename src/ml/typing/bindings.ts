// The rules for `let` and `let rec`: check each value against its pattern one level down, then generalise.
import { type Binder, foldType, forall, type Scheme, type Solved, substitute, type Type } from "../../solver.js";
import type { Binding, Bindings, Expression, Pattern, Site, ValuePhrase } from "../syntax/ast.js";
import { childrenOf } from "../syntax/children.js";
import { arrows } from "./builtins.js";
import type { Context } from "./context.js";
import { check } from "./expressions.js";
import { checkSubject } from "./matching.js";
import { type Bound, checkPattern, requireDistinctVariables } from "./patterns.js";
import { Reason } from "./reasons.js";
import { isWellFounded } from "./recursion.js";

/** A phrase's binders, and where the name of each is written. A bare expression has one binder and no names. */
export interface Defined {
  readonly binders: Binder[];
  readonly bound: Bound[];
}

/** Solves a top-level phrase, leaving its complaints in `cx` and the scope as it was. */
export function definePhrase(
  cx: Context,
  phrase: ValuePhrase,
  options: { record: boolean; generaliseAll: boolean },
): Solved<Site, Defined> {
  const outerScope = cx.scope.mark();
  let bound: Bound[] = [];
  const define = () => {
    cx.introduceTypeVariables(phrase.typeVariables);
    if (phrase.kind === "definition") {
      bound = checkBindings(cx, phrase);
      return bound;
    }
    const type = cx.solver.fresh();
    const { effects } = cx;
    check(cx, phrase.value, type, Reason.none);
    if (!options.generaliseAll) cx.restrictUnlessValue(type, effects);
    return [{ name: "-", site: phrase.value, type }];
  };
  cx.complaints = [];
  try {
    return cx.solver.solve(() => ({ binders: cx.solver.let(define), bound }), options);
  } finally {
    cx.scope.restore(outerScope);
  }
}

export function defineValues(cx: Context, group: Bindings): Binder[] {
  const [only, second] = group.bindings;
  const isMatch = !group.recursive && !second && namesConstructor(only!.pattern);
  return cx.solver.let(() => (isMatch ? checkAsMatch(cx, only!) : checkBindings(cx, group)));
}

function namesConstructor(pattern: Site): boolean {
  if (pattern.kind === "variable-pattern") return false;
  return (
    (pattern.kind === "construct-pattern" && /^[A-Z]/.test(pattern.tag.name)) ||
    childrenOf(pattern).some(namesConstructor)
  );
}

/** OCaml reads `let C x = e in` as a `match`: `e` comes first, so that its type can say which `C` is meant. */
function checkAsMatch(cx: Context, { pattern, value }: Binding): Bound[] {
  const bound: Bound[] = [];
  checkPattern(cx, pattern, checkSubject(cx, value, Reason.definition), Reason.definition, bound);
  requireDistinctVariables(cx, bound);
  return bound;
}

function checkBindings(cx: Context, { recursive, bindings }: Bindings): Bound[] {
  const { solver, scope } = cx;
  const bound: Bound[] = [];
  const schemes = bindings.map((binding) => declaredScheme(cx, binding));
  const types = bindings.map(({ pattern, scheme: written }, i) => {
    const type = solver.fresh();
    const scheme = schemes[i];
    if (scheme && written)
      solver.equal(
        instanceOf(scheme, () => solver.fresh()),
        type,
        written.type,
        Reason.annotation,
      );
    checkPattern(cx, pattern, type, Reason.definition, bound);
    return type;
  });
  requireDistinctVariables(cx, bound);

  const outerScope = scope.mark();
  if (recursive) bindRecursively(cx, bindings, schemes, bound);
  if (recursive) for (let i = 1; i < bindings.length; i++) announceResult(cx, bindings[i]!.value, types[i]!);
  /** The definitions of a group share a rigid variable of one name, since an `'a` in their bodies may mean it. */
  let rigids: Map<string, Type> | undefined;
  for (let i = 0; i < bindings.length; i++) {
    const { effects } = cx;
    const scheme = schemes[i];
    if (scheme) rigids ??= new Map();
    const type = scheme && rigids ? rigidInstance(cx, bindings[i]!, scheme, rigids) : types[i]!;
    check(cx, bindings[i]!.value, type, scheme ? Reason.annotation : Reason.definition);
    cx.restrictUnlessValue(type, effects);
  }
  if (rigids) for (const [i, scheme] of schemes.entries()) if (scheme) requireIndependent(cx, bindings[i]!, scheme);
  scope.restore(outerScope);
  return bound;
}

/** Inside its own group a name is monomorphic, unless its scheme is written out. */
function bindRecursively(
  cx: Context,
  bindings: readonly Binding[],
  schemes: (Scheme | undefined)[],
  bound: Bound[],
): void {
  const declared = new Map<Pattern, Scheme>();
  let names: Set<string> | undefined;
  for (const [i, { pattern, value }] of bindings.entries()) {
    if (schemes[i]) declared.set(pattern, schemes[i]);
    if (!isName(pattern)) cx.complain("invalid-recursion", "only a name can be defined by `let rec`", pattern);
    if (value.kind === "fun" || value.kind === "function") continue;
    names ??= new Set(bound.map(({ name }) => name));
    if (!isWellFounded(value, names)) {
      cx.complain(
        "invalid-recursion",
        "this would need its own value before it has one; `let rec` is for functions",
        value,
      );
    }
  }
  for (const { name, type, site } of bound) {
    const scheme = declared.get(site);
    cx.scope.values.add(name, scheme ? cx.solver.declare(name, scheme, site) : cx.solver.bind(name, type, site));
  }
}

/** A function's declared result is known to those before it in its group, where it can say which field is meant. */
function announceResult(cx: Context, value: Expression, type: Type): void {
  if (value.kind !== "fun" || value.body.kind !== "annotated") return;
  const { annotation } = value.body;
  const known = cx.complaints.length;
  cx.solver.equal(
    arrows(cx.freshTypes(value.parameters.length), cx.annotation(annotation)),
    type,
    annotation,
    Reason.annotation,
  );
  // The annotation is read again with the body, and complained of then.
  cx.complaints.length = known;
}

function isName(pattern: Pattern): boolean {
  if (pattern.kind === "annotated-pattern") return isName(pattern.pattern);
  return (
    pattern.kind === "variable-pattern" || (pattern.kind === "alias-pattern" && pattern.pattern.kind === "any-pattern")
  );
}

function declaredScheme(cx: Context, { scheme }: Binding): Scheme | undefined {
  return (
    scheme &&
    forall((variable) => cx.annotation(scheme.type, new Map(scheme.variables.map((name) => [name, variable()]))))
  );
}

/** `e` has the scheme `'a. t` if it has type `t` for an `'a` of which nothing is known. Returns that type. */
function rigidInstance(
  cx: Context,
  { scheme: written, pattern }: Binding,
  scheme: Scheme,
  rigids: Map<string, Type>,
): Type {
  const rigid = (index: number) => {
    const name = written!.variables[index]!;
    if (!rigids.has(name)) rigids.set(name, cx.solver.rigid(name, pattern));
    return rigids.get(name)!;
  };
  const type = cx.solver.fresh();
  cx.solver.equal(instanceOf(scheme, rigid), type, written!.type, Reason.annotation);
  return type;
}

/** In `'a. 'a -> 'b`, the `'b` is one type for every choice of `'a`, so it cannot turn out to mention it. */
function requireIndependent(cx: Context, { scheme: written, pattern }: Binding, { variables, type }: Scheme): void {
  let leaked: string | undefined;
  foldType(type, (part) => {
    if (part.kind !== "variable" || variables.includes(part)) return true;
    return foldType(cx.solver.resolve(part), (inner) => {
      if (inner.kind === "variable" && written!.variables.includes(inner.name ?? "")) leaked = inner.name;
      return true;
    });
  });
  if (leaked)
    cx.complain(
      "escaping-variable",
      `this is less general than it is declared to be: another variable of its type depends on ${leaked}`,
      pattern,
    );
}

function instanceOf({ variables, type }: Scheme, replacement: (index: number) => Type): Type {
  const replacements = new Map(variables.map((variable, index) => [variable, replacement(index)]));
  return substitute(type, (variable) => replacements.get(variable) ?? variable);
}
