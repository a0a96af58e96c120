// The typing rules. `check(node, expected, …)` states the equations under which a node has the expected type.
import { type AnyNode, type Function as FunctionNode, parse } from "acorn";
import { type Binder, explain, type Role, recursiveGroups, Solver, type Type } from "milner/solver";
import { isMatching, match, P } from "ts-pattern";
import { destructure, objectType } from "./objects.js";
import { declaredBy, FUNCTION, freeIn, returns, type Site } from "./syntax.js";
import { array, BUILT_INS, boolean, fn, none, number, Obj, string } from "./types.js";

/** `result` is what the function around returns. */
type Scope = { names: Map<string, Binder>; outer?: Scope; result: Type };

const LITERALS: Record<string, Type> = { number, string, boolean };
// biome-ignore format: a table
const ROLES: Partial<Record<Site["type"], Role>> = {
  Literal: "literal", Identifier: "name", Token: "operator", BinaryExpression: "operation", CallExpression: "call",
  ArrowFunctionExpression: "function", FunctionExpression: "function", ConditionalExpression: "branching",
  ArrayExpression: "collection", ObjectExpression: "collection", ObjectPattern: "pattern", ArrayPattern: "pattern",
};

/** The types of a program's top-level names, or its errors. Acorn throws a `SyntaxError` if it is not JavaScript. */
export function checkProgram(source: string) {
  const solver = new Solver<Site>({ variableName: (i, weak) => `${weak ? "?" : ""}${"TUVW"[i] ?? `T${i}`}` });
  const builtIns = new Map<string, Binder>();
  for (const [names, type] of Object.entries(BUILT_INS))
    for (const name of names.split(" ")) builtIns.set(name, solver.declare(name.replace("unary", ""), type));
  const [descriptions, assignable] = [new Map<Site, string>(), new Set<Binder>()];

  const lookUp = (name: string, scope?: Scope): Binder | undefined =>
    scope ? (scope.names.get(name) ?? lookUp(name, scope.outer)) : builtIns.get(name);
  const refuse = (node: Site, what: string = node.type) => solver.fail(node, `${what} is not supported`);
  const infer = (node: AnyNode, scope: Scope, type = solver.fresh()) => {
    check(node, type, scope, "");
    return type;
  };

  function check(node: AnyNode, expected: Type, scope: Scope, reason: string): void {
    const is = (type: Type) => solver.equal(type, expected, node, reason);
    const apply = (callee: (type: Type) => void, args: AnyNode[], describe: (index: number) => string) => {
      const [parameters, result] = [args.map(() => solver.fresh()), solver.fresh()];
      callee(fn(parameters, result));
      for (const [i, arg] of args.entries()) descriptions.set(arg, describe(i));
      for (const [i, arg] of args.entries()) check(arg, parameters[i]!, scope, "an argument must fit its parameter");
      is(result);
    };
    const operate = (operator: string, operands: AnyNode[], from: number) => {
      const start = source.indexOf(operator, from);
      const site = { type: "Token", start, end: start + operator.length } as const;
      const binder = builtIns.get(operands.length === 1 ? `unary${operator}` : operator);
      if (!binder) return refuse(site, `the operator \`${operator}\``);
      const side = (i: number) => (operands.length === 1 ? "" : i === 0 ? "left " : "right ");
      apply(
        (type) => solver.instance(binder, type, site),
        operands,
        (i) => `the ${side(i)}operand of \`${operator}\``,
      );
    };
    const assign = (target: AnyNode) => {
      const binder = target.type === "Identifier" && lookUp(target.name, scope);
      if (binder && !assignable.has(binder)) solver.fail(target, `\`${binder.name}\` is a constant`);
    };
    match(node)
      .with({ type: "Literal", value: P.union(P.number, P.string, P.boolean) }, ({ value }) =>
        is(LITERALS[typeof value]!),
      )
      .with({ type: "Literal" }, ({ raw }) => refuse(node, `the literal ${raw}`))
      .with({ type: "Identifier" }, ({ name }) => {
        const binder = lookUp(name, scope);
        if (binder) solver.instance(binder, expected, node, reason);
        else solver.fail(node, `\`${name}\` is not defined`);
      })
      .with({ type: FUNCTION }, (each) => checkFunction(each, is, scope))
      .with({ type: "CallExpression" }, ({ callee, arguments: args }) =>
        apply(
          (type) => check(callee, type, scope, "it is called with these arguments"),
          args,
          (i) => `argument ${i + 1}`,
        ),
      )
      .with({ type: P.union("BinaryExpression", "LogicalExpression", "AssignmentExpression") }, (each) => {
        if (each.type === "AssignmentExpression") assign(each.left);
        operate(each.operator, [each.left, each.right], each.left.end);
      })
      .with({ type: P.union("UnaryExpression", "UpdateExpression") }, ({ type, operator, argument, prefix }) => {
        if (type === "UpdateExpression") assign(argument);
        operate(operator, [argument], prefix ? node.start : argument.end);
      })
      .with({ type: "ConditionalExpression" }, ({ test, consequent, alternate }) => {
        const result = solver.fresh();
        is(result);
        check(test, boolean, scope, "a condition must be a boolean");
        for (const branch of [consequent, alternate]) check(branch, result, scope, "both branches must have one type");
      })
      .with({ type: "ArrayExpression" }, ({ elements }) => {
        const item = solver.fresh();
        is(array(item));
        for (const each of elements) {
          if (!each) refuse(node, "a hole in an array");
          else if (each.type === "SpreadElement")
            check(each.argument, array(item), scope, "it is spread into an array");
          else check(each, item, scope, "the items of an array must have one type");
        }
      })
      .with({ type: "ObjectExpression" }, ({ properties }) =>
        is(objectType(solver, properties, (each) => infer(each, scope))),
      )
      .with({ type: "MemberExpression", computed: true }, ({ object, property }) => {
        const item = solver.fresh();
        check(object, array(item), scope, "it is indexed");
        check(property, number, scope, "an index must be a number");
        is(item);
      })
      .with({ type: "MemberExpression", property: { type: "Identifier" } }, ({ object, property }) => {
        const [owner, field, member] = [infer(object, scope), solver.fresh(), builtIns.get(`.${property.name}`)];
        if (member && solver.headOf(owner)?.name !== Obj.name) solver.instance(member, fn([owner], field), property);
        else solver.equal(owner, Obj.of([[property.name, field]], solver.fresh()), object, "that field is used");
        is(field);
      })
      .otherwise(() => refuse(node));
  }

  function checkFunction(node: FunctionNode & AnyNode, is: (type: Type) => void, outer: Scope): void {
    const { id, params, body } = node;
    const [parameters, result] = [params.map(() => solver.fresh()), solver.fresh()];
    const scope: Scope = { names: new Map(), outer, result };
    is(fn(parameters, result));
    if (node.async || node.generator) refuse(node, node.async ? "`async`" : "a generator");
    if (id && node.type === "FunctionExpression")
      scope.names.set(id.name, solver.bind(id.name, fn(parameters, result), id));
    for (const [i, parameter] of params.entries())
      destructure(solver, parameter, parameters[i]!, (name, type) => {
        scope.names.set(name.name, solver.bind(name.name, type, name));
        assignable.add(scope.names.get(name.name)!);
      });
    if (body.type !== "BlockStatement") check(body, result, scope, "it is the function's result");
    else run(body, scope);
    if (body.type === "BlockStatement" && !returns(body)) {
      const end = { type: "Token", start: body.end - 1, end: body.end } as const;
      descriptions.set(end, "the result of ending with no `return`");
      solver.equal(none, result, end);
    }
  }

  function run(node: AnyNode, scope: Scope): void {
    match(node)
      .with({ type: "ExpressionStatement" }, ({ expression }) => infer(expression, scope))
      .with({ type: "ReturnStatement" }, ({ argument }) => {
        if (argument) check(argument, scope.result, scope, "all that a function returns must have one type");
        else solver.equal(none, scope.result, node, "all that a function returns must have one type");
      })
      .with({ type: P.union("IfStatement", "WhileStatement") }, (each) => {
        check(each.test, boolean, scope, "a condition must be a boolean");
        for (const part of "body" in each ? [each.body] : [each.consequent, each.alternate]) if (part) run(part, scope);
      })
      .with({ type: "BlockStatement" }, ({ body }) => {
        for (const step of stepsOf(body, { ...scope, names: new Map(), outer: scope })) step();
      })
      .with({ type: "EmptyStatement" }, () => {})
      .otherwise(() => refuse(node, node.type === "VariableDeclaration" ? `\`${node.kind}\`` : node.type));
  }

  /** A block's names are in scope throughout it, so its statements are checked in groups, each after those that it uses. */
  function stepsOf(body: AnyNode[], scope: Scope): (() => void)[] {
    const items = body.flatMap((node): { node: AnyNode; isLet: boolean }[] =>
      isMatching({ type: "VariableDeclaration", kind: P.union("const", "let") }, node)
        ? node.declarations.map((each) => ({ node: each, isLet: node.kind === "let" }))
        : [{ node, isLet: false }],
    );
    const homes = new Map(items.flatMap((item) => declaredBy(item.node).map(({ name }) => [name, item] as const)));
    const groups = recursiveGroups(items, ({ node }) => freeIn(node).flatMap((name) => homes.get(name) ?? []));
    return groups.map((group) => () => {
      // Variables, arrays and objects can all be changed, so only a constant function is safe to generalise.
      const definitions = group.flatMap(({ node, isLet }) => {
        const generalise = !isLet && isMatching({ type: FUNCTION }, "init" in node ? node.init : node);
        return declaredBy(node).map((site) => ({ name: site.name, site, isLet, generalise }));
      });
      const addAll = (binders: Binder[]) => {
        for (const [i, binder] of binders.entries()) {
          scope.names.set(binder.name, binder);
          if (definitions[i]!.isLet) assignable.add(binder);
        }
      };
      const define = (binders: Binder[], types: Type[]) => {
        addAll(binders);
        const typeOf = (name: AnyNode | null) => types[definitions.findIndex(({ site }) => site === name)]!;
        for (const { node } of group) {
          if (node.type === "FunctionDeclaration") infer(node, scope, typeOf(node.id));
          else if (node.type !== "VariableDeclarator") run(node, scope);
          else if (!node.init) refuse(node, "a variable with no value");
          else if (node.id.type === "Identifier") infer(node.init, scope, typeOf(node.id));
          else
            destructure(solver, node.id, infer(node.init, scope), (name, type) =>
              solver.equal(type, typeOf(name), name),
            );
        }
      };
      addAll(solver.letRec(definitions, define));
    });
  }

  const { body } = parse(source, { ecmaVersion: "latest", sourceType: "module" });
  const globals: Scope = { names: new Map(), result: none };
  const results = stepsOf(body, globals).map((step) => solver.solve(step));
  const diagnostics = explain(results, {
    source,
    span: (site) => site,
    role: (site) => ROLES[site.type] ?? "other",
    describe: (site) => descriptions.get(site),
  });
  const names = diagnostics.length === 0 ? body.flatMap(declaredBy) : [];
  const types = names.map(({ name }) => `${name}: ${solver.schemeOf(globals.names.get(name)!)}`);
  return { types, diagnostics };
}
