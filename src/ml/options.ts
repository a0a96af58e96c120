// Turns a caller's options into the starting point of a check.

import { Solver } from "../solver.js";
import { withLimits } from "../support/limits.js";
import { DEFAULT_LIMITS, type Limits } from "./limits.js";
import { core, stdlib } from "./prelude/prelude.js";
import type { Site } from "./syntax/ast.js";
import { Parser } from "./syntax/parser.js";
import { SyntaxFailure } from "./syntax/tokens.js";
import { schemeFrom } from "./typing/annotations.js";
import { Context } from "./typing/context.js";
import { Scope } from "./typing/scope.js";

/** What is in scope at the start, and how strictly `let` generalises. */
export interface Options {
  /** More names, with their types as text: `{ lookup: "string -> 'a list -> 'a option" }`. */
  env?: Record<string, string> | undefined;
  /** False leaves out the standard library, so that only the built-in types and syntax remain. */
  prelude?: boolean | undefined;
  /** True gives textbook Damas-Milner: every `let` generalises, and nothing mutable is in scope. */
  pure?: boolean | undefined;
  limits?: Partial<Limits> | undefined;
}

export function setUp(options: Options): { cx: Context; limits: Limits } {
  if (typeof options !== "object" || options === null) throw new TypeError("the options must be an object");
  const limits = withLimits(DEFAULT_LIMITS, options.limits);
  const { typeGrowth, typeNodes, printedNodes } = limits;
  const solver = new Solver<Site>(options.limits && { limits: { typeGrowth, typeNodes, printedNodes } });
  const cx = new Context(
    solver,
    new Scope(options.prelude === false ? core() : stdlib()),
    options.pure === true,
    typeGrowth,
  );
  if (options.env) for (const [name, type] of Object.entries(options.env)) declareFromText(cx, name, type, limits);
  return { cx, limits };
}

function declareFromText(cx: Context, name: string, text: unknown, limits: Limits): void {
  const malformed = (problem: string) =>
    new TypeError(`the type of \`${name}\` in \`env\`, ${JSON.stringify(text)}, is malformed: ${problem}`);
  if (typeof text !== "string") throw malformed("it must be a string");
  try {
    const scheme = schemeFrom(cx, new Parser(text, limits).onlyType());
    cx.scope.values.add(/^\(\s*(\S+?)\s*\)$/.exec(name)?.[1] ?? name, cx.solver.declare(name, scheme));
  } catch (error) {
    throw error instanceof SyntaxFailure || error instanceof Error ? malformed(error.message) : error;
  }
  if (cx.complaints[0]) throw malformed(cx.complaints[0].message);
}
