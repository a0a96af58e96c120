// The smallest client of `milner/solver`: inference for an AST of its own.
import { type Binder, explain, Solver, type Type, TypeConstructor } from "milner/solver";
import { match } from "ts-pattern";

type Expr =
  | { kind: "number" }
  | { kind: "name"; name: string }
  | { kind: "lambda"; parameter: string; body: Expr }
  | { kind: "call"; callee: Expr; argument: Expr }
  | { kind: "let"; name: string; value: Expr; body: Expr };

const number = new TypeConstructor("number").of();
const Fn = new TypeConstructor("fn", { arity: 2, format: ([from, to]) => `(${from}) => ${to}` });

function typeOf(program: Expr): string {
  const solver = new Solver<Expr>({ variableName: (index) => `T${index + 1}` });

  /** States the equations under which `expr` has the type `expected`. */
  const check = (expr: Expr, expected: Type, scope: ReadonlyMap<string, Binder>): void =>
    match(expr)
      .with({ kind: "number" }, () => solver.equal(number, expected, expr))
      .with({ kind: "name" }, ({ name }) => solver.instance(scope.get(name)!, expected, expr))
      .with({ kind: "lambda" }, ({ parameter, body }) => {
        const [from, to] = [solver.fresh(), solver.fresh()];
        solver.equal(Fn.of([from, to]), expected, expr);
        check(body, to, new Map(scope).set(parameter, solver.bind(parameter, from, expr)));
      })
      .with({ kind: "call" }, ({ callee, argument }) => {
        const [from, to] = [solver.fresh(), solver.fresh()];
        check(callee, Fn.of([from, to]), scope);
        check(argument, from, scope);
        solver.equal(to, expected, expr);
      })
      .with({ kind: "let" }, ({ name, value, body }) => {
        check(body, expected, new Map(scope).set(name, define(name, value, scope)));
      })
      .exhaustive();

  /** Infers a value's type and generalises it. */
  const define = (name: string, value: Expr, scope: ReadonlyMap<string, Binder>): Binder =>
    solver.let(() => {
      const type = solver.fresh();
      check(value, type, scope);
      return [{ name, type, site: value }];
    })[0]!;

  const solved = solver.solve(() => define("it", program, new Map()));
  // These nodes have no place in any text. Give spans here, and `formatDiagnostic` can print excerpts.
  return solved.ok ? String(solver.schemeOf(solved.value)) : explain(solved, { span: () => undefined })[0]!.message;
}

const name = (text: string): Expr => ({ kind: "name", name: text });
const identity: Expr = { kind: "lambda", parameter: "x", body: name("x") };
const selfApplied: Expr = { kind: "call", callee: name("id"), argument: name("id") };

console.log(typeOf({ kind: "let", name: "id", value: identity, body: selfApplied }));
console.log(typeOf({ kind: "lambda", parameter: "id", body: selfApplied }));
console.log(typeOf({ kind: "call", callee: { kind: "number" }, argument: identity }));
