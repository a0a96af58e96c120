// Damas and Milner's Algorithm W as the textbooks have it, with substitutions passed around.
// It shares no code with milner, which is what makes agreeing with it worth something.
import fc from "fast-check";

const arrow = (from, to) => ({ from, to });
const isArrow = (type) => typeof type === "object";
const isVariable = (type) => typeof type === "number";

const apply = (s, type) => (isArrow(type) ? arrow(apply(s, type.from), apply(s, type.to)) : (s.get(type) ?? type));
const compose = (later, first) => new Map([...later, ...[...first].map(([name, type]) => [name, apply(later, type)])]);
const freeIn = (type) => (isArrow(type) ? [...freeIn(type.from), ...freeIn(type.to)] : isVariable(type) ? [type] : []);
const applyToEnv = (s, env) =>
  new Map(
    [...env].map(([name, { bound, type }]) => [
      name,
      { bound, type: apply(new Map([...s].filter(([v]) => !bound.includes(v))), type) },
    ]),
  );

function unify(a, b) {
  if (a === b) return new Map();
  if (isVariable(a)) {
    if (freeIn(b).includes(a)) throw new Error("untypable");
    return new Map([[a, b]]);
  }
  if (isVariable(b)) return unify(b, a);
  if (!isArrow(a) || !isArrow(b)) throw new Error("untypable");
  const first = unify(a.from, b.from);
  return compose(unify(apply(first, a.to), apply(first, b.to)), first);
}

function w(env, term, fresh) {
  if (term.literal) return [new Map(), term.literal === "1" ? "int" : "bool"];
  if (term.variable) {
    const { bound, type } = env.get(term.variable);
    return [new Map(), apply(new Map(bound.map((v) => [v, fresh()])), type)];
  }
  if (term.parameter) {
    const from = fresh();
    const [s, to] = w(new Map(env).set(term.parameter, { bound: [], type: from }), term.body, fresh);
    return [s, arrow(apply(s, from), to)];
  }
  const [s1, t1] = w(env, term.callee ?? term.value, fresh);
  const env1 = applyToEnv(s1, env);
  if (term.name) {
    const fixed = [...env1.values()].flatMap(({ bound, type }) => freeIn(type).filter((v) => !bound.includes(v)));
    const [s2, t2] = w(
      env1.set(term.name, { bound: freeIn(t1).filter((v) => !fixed.includes(v)), type: t1 }),
      term.body,
      fresh,
    );
    return [compose(s2, s1), t2];
  }
  const [s2, t2] = w(env1, term.argument, fresh);
  const result = fresh();
  const s3 = unify(apply(s2, t1), arrow(t2, result));
  return [compose(s3, compose(s2, s1)), apply(s3, result)];
}

/** The principal type as text, or nothing if there is none. */
export function algorithmW(term) {
  let count = 0;
  try {
    const [, type] = w(new Map(), term, () => ++count);
    const names = [...new Set(freeIn(type))];
    const name = (i) => `'${String.fromCharCode(97 + (i % 26))}${i < 26 ? "" : Math.floor(i / 26)}`;
    const show = (t) =>
      isArrow(t)
        ? `${isArrow(t.from) ? `(${show(t.from)})` : show(t.from)} -> ${show(t.to)}`
        : isVariable(t)
          ? name(names.indexOf(t))
          : t;
    return show(type);
  } catch (error) {
    if (error.message !== "untypable") throw error;
    return undefined;
  }
}

/** Closed lambda terms with `let`. There are few names, so they often shadow one another. */
export const closedTerms = termsOver([], 5);

function termsOver(scope, depth) {
  const literal = fc.constantFrom({ literal: "1" }, { literal: "true" });
  const leaf =
    scope.length === 0
      ? literal
      : fc.oneof({ weight: 9, arbitrary: fc.constantFrom(...scope.map((variable) => ({ variable }))) }, literal);
  if (depth === 0) return leaf;
  const binding = (make) =>
    fc.constantFrom("a", "b", "c", "d").chain((name) => make(name, termsOver([...scope, name], depth - 1)));
  const same = fc.constant(0).chain(() => termsOver(scope, depth - 1));
  const lambda = binding((name, body) => fc.record({ parameter: fc.constant(name), body }));
  const local = binding((name, body) => fc.record({ name: fc.constant(name), value: same, body }));
  return scope.length === 0
    ? fc.oneof(lambda, local)
    : fc.oneof(leaf, lambda, lambda, local, fc.record({ callee: same, argument: same }));
}

/** A term as ML. With `renameApart`, each binder gets a name that no other has. */
export function toSource(root, renameApart = false) {
  let count = 0;
  const write = (term, names) => {
    if (term.literal || term.variable) return term.literal ?? names[term.variable];
    if (term.callee) return `(${write(term.callee, names)} ${write(term.argument, names)})`;
    const old = term.parameter ?? term.name;
    const name = renameApart ? `v${++count}` : old;
    const body = write(term.body, { ...names, [old]: name });
    return term.parameter ? `(fun ${name} -> ${body})` : `(let ${name} = ${write(term.value, names)} in ${body})`;
  };
  return write(root, {});
}
