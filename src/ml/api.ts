import { Checker } from "./checker.js";
import type { Environment } from "./environment.js";
import { type Options, warnOfMisspellings } from "./options.js";
import type { Binding, Checked, Inference, PhraseDerivation } from "./results.js";
import { nodeAt, type TypedNode } from "./tree.js";

/** The principal type of one expression, generalised in full. No source text makes it throw. */
export function infer(source: string, options: Options<Environment> = {}): Inference {
  const { expressions, diagnostics } = new Checker(options).check({ source, isExpression: true });
  return diagnostics.length === 0
    ? { ok: true, type: expressions[0]!.type, diagnostics: [] }
    : { ok: false, diagnostics };
}

/** Checks a program of declarations and expressions, and reports all its independent errors. No source text makes it throw. */
export function check(source: string, options: Options<Environment> = {}): Checked {
  const { bindings, diagnostics } = new Checker(options).check({ source, isExpression: false });
  return { ok: diagnostics.length === 0, bindings: [...bindings], diagnostics };
}

/** Options for the functions that take either a program or one expression. */
export interface SourceOptions<Env extends Environment = Record<string, string>> extends Options<Env> {
  /** True reads the source as `infer` does, and false, the default, as `check` does. */
  expression?: boolean | undefined;
  /** For `analyse`: true keeps the equations that hold in a definition with an error, so that its nodes have types too. */
  recover?: boolean | undefined;
}

/** What `check` gives, with the syntax tree. */
export interface Analysis extends Checked {
  /** One node for each top-level phrase that could be parsed. */
  tree: TypedNode[];
  /** The innermost node with a type that covers an offset: what an editor shows on hover. */
  typeAt(offset: number): TypedNode | undefined;
}

/** Checks a program, and keeps its syntax tree with a type on every node. */
export function analyse(source: string, options: SourceOptions<Environment> = {}): Analysis {
  const { diagnostics, tree, ...results } = new Checker(options).check({
    source,
    isExpression: options.expression === true,
    tree: options.recover === true ? "recover" : true,
  });
  const bindings = [...results.bindings];
  // Weak variables are numbered as they are first printed, and should get the numbers that `check` gives them.
  for (const { type } of bindings) String(type);
  return { ok: diagnostics.length === 0, bindings, diagnostics, tree, typeAt: (offset) => nodeAt(tree, offset) };
}

/** For each top-level phrase, the equations that it gives rise to and all the solver's steps on them. */
export function derivations(source: string, options: SourceOptions<Environment> = {}): PhraseDerivation[] {
  const all: PhraseDerivation[] = [];
  new Checker(options).check({ source, isExpression: options.expression === true, derived: (each) => all.push(each) });
  return all;
}

/** What a session makes of one text. If it has errors, nothing in it is kept, and nothing is listed. */
export interface SessionResult extends Checked {
  /** The types of its bare expressions, each named `-`. */
  expressions: Binding[];
  /** Empty unless they were asked for. */
  derivations: PhraseDerivation[];
}

/** Checks one text after another, each with the definitions of the earlier ones in scope, as a REPL does. */
export class Session {
  readonly #checker: Checker;

  constructor(options: Options<Environment> = {}) {
    this.#checker = new Checker(options);
  }

  /** Checks some phrases and keeps their definitions. If any fails, the session is left exactly as it was. */
  check(source: string, options: { derivations?: boolean } = {}): SessionResult {
    warnOfMisspellings(options, ["derivations"]);
    return checkNext(this.#checker, source, Boolean(options.derivations));
  }

  /** The values, constructors and modules in scope, sorted; or those of one module, such as "List". */
  names(module?: string): string[] {
    return this.#checker.names(module);
  }
}

/** Checks a text that others will follow. */
export function checkNext(checker: Checker, source: string, withDerivations: boolean): SessionResult {
  const derivations: PhraseDerivation[] = [];
  const derived = withDerivations ? (each: PhraseDerivation) => derivations.push(each) : undefined;
  const results = checker.check({ source, isExpression: false, derived });
  const { diagnostics } = results;
  if (diagnostics.length === 0) checker.toplevel.forgetSpans();
  const ok = diagnostics.length === 0;
  return {
    ok,
    bindings: ok ? [...results.bindings] : [],
    expressions: ok ? results.expressions : [],
    diagnostics,
    derivations,
  };
}
