// Turns typed functions into WebAssembly: one copy of each for every list of type arguments that it is used with.
import { type Evidence, substitute, type Type, TypeConstructor } from "milner/solver";
import { match, P } from "ts-pattern";
import type { Inferred } from "./infer.js";
import type { BuiltIn, Resolution } from "./resolve.js";
import type { Definition, Expr, Name } from "./syntax.js";
import { CONVERSIONS, encodeModule, F64, float, I32, integer, OPERATIONS, Op, type WasmFunction } from "./wasm.js";

/** What stands for a variable that nothing has fixed. No value of it is ever looked at, so any type will do. */
const UNCONSTRAINED = new TypeConstructor("int").of();

/** A float is an f64. An int, a bool and a function, which is its place in the table, are each an i32. */
const valueType = (type: Type) =>
  match(type)
    .with({ name: "float" }, () => F64)
    .otherwise(() => I32);
const signatureOf = (type: Type) => (type.kind === "constructed" ? type.args.map(valueType) : []);

/** The type whose instance meets a constraint. Inside a generic function, that is up to the copy being compiled. */
const instanceOf = (evidence: Evidence, concrete: (type: Type) => Type): string | undefined =>
  match(evidence)
    .with({ kind: "instance" }, ({ type }) => type.name)
    .with({ kind: "superclass" }, ({ of }) => instanceOf(of, concrete))
    .with({ kind: "given" }, ({ type }) => concrete(type).name)
    .exhaustive();

export function generate(main: Definition, { targets, mentions }: Resolution, { solver, binders }: Inferred) {
  const print = solver.printer();
  const definitions = new Map<Name | BuiltIn, Definition>(
    [...mentions.keys()].map((definition) => [definition.name, definition]),
  );
  const indices = new Map<string, number>();
  const functions: WasmFunction[] = [];
  const signatures: number[][] = [];

  const signatureIndex = (signature: number[]) => {
    const known = signatures.findIndex((each) => String(each) === String(signature));
    return known < 0 ? signatures.push(signature) - 1 : known;
  };

  /** The index of a function at these type arguments, compiling it if it is new. */
  function specialise(target: Name | BuiltIn, typeArguments: readonly Type[]): number {
    const { name } = binders.get(target)!;
    const key = typeArguments.length > 0 ? `${name}<${typeArguments.map(print).join(", ")}>` : name;
    if (indices.has(key)) return indices.get(key)!;
    indices.set(key, functions.length);

    const scheme = solver.schemeOf(binders.get(target)!);
    const concrete = (type: Type) =>
      substitute(
        type,
        ({ id }) => typeArguments[scheme.variables.findIndex((each) => each.id === id)] ?? UNCONSTRAINED,
      );
    const compiled: WasmFunction = { signature: signatureOf(concrete(scheme.type)), locals: [], code: [] };
    functions.push(compiled);
    signatureIndex(compiled.signature);
    compiled.code =
      typeof target === "string"
        ? [Op.localGet, 0, CONVERSIONS[target]]
        : compileBody(definitions.get(target)!, concrete, compiled.locals);
    return indices.get(key)!;
  }

  function compileBody({ parameters, body }: Definition, concrete: (type: Type) => Type, locals: number[]): number[] {
    const registers: (Name | BuiltIn)[] = [...parameters];
    const typeOf = (expr: Expr): Type => (expr.kind === "let" ? typeOf(expr.body) : concrete(solver.typeOf(expr)!));
    const isLocal = (use: Name) => registers.includes(targets.get(use)!);
    const functionIndex = (use: Name) =>
      integer(specialise(targets.get(use)!, solver.typeArguments(use)!.map(concrete)));

    const emit = (expr: Expr): number[] =>
      match(expr)
        .with({ kind: "literal", type: "float" }, ({ value }) => [Op.f64Const, ...float(value)])
        .with({ kind: "literal" }, ({ value }) => [Op.i32Const, ...integer(value)])
        .with({ kind: "name" }, (use) =>
          isLocal(use)
            ? [Op.localGet, ...integer(registers.indexOf(targets.get(use)!))]
            : [Op.i32Const, ...functionIndex(use)],
        )
        .with({ kind: "call", callee: P.select() }, (callee, { args }) => {
          if (callee.kind === "name" && !isLocal(callee))
            return [...args.flatMap(emit), Op.call, ...functionIndex(callee)];
          return [
            ...args.flatMap(emit),
            ...emit(callee),
            Op.callIndirect,
            ...integer(signatureIndex(signatureOf(typeOf(callee)))),
            0,
          ];
        })
        .with({ kind: "binary" }, ({ operator, left, right }) => {
          const instance = instanceOf(solver.evidence(operator)[0]!, concrete);
          return [...emit(left), ...emit(right), OPERATIONS[operator.name]![instance === "float" ? 1 : 0]];
        })
        .with({ kind: "if" }, ({ condition, consequent, alternative }) => [
          ...emit(condition),
          Op.if,
          valueType(typeOf(expr)),
          ...emit(consequent),
          Op.else,
          ...emit(alternative),
          Op.end,
        ])
        .with({ kind: "let" }, ({ variable, value, body: rest }) => {
          const register = registers.push(variable) - 1;
          locals.push(valueType(typeOf(variable)));
          return [...emit(value), Op.localSet, ...integer(register), ...emit(rest)];
        })
        .exhaustive();
    return emit(body);
  }

  specialise(main.name, []);
  return { wasm: encodeModule(functions, signatures), specialisations: [...indices.keys()] };
}
