// `milner -e EXPR` and `milner FILE...`.
import { printable } from "../diagnostics/lines.js";
import { Checker } from "../ml/checker.js";
import type { Limits } from "../ml/limits.js";
import type { Options } from "../ml/options.js";
import type { Results } from "../ml/pass.js";
import { readSource, Unreadable } from "./files.js";
import { type Display, formatBinding, formatDerivations, formatDiagnostics, locator, toJson } from "./presentation.js";
import { STDERR, STDOUT, writeLines } from "./streams.js";

export interface Settings extends Display {
  readonly json: boolean;
  readonly options: Options & { readonly limits: Limits };
}

/** Returns the exit status: the worst of all the inputs'. */
export function checkInputs(expressions: readonly string[], paths: readonly string[], settings: Settings): number {
  let status = 0;
  for (const source of expressions) status = Math.max(status, checkText(source, undefined, false, settings));
  for (const path of paths) {
    try {
      const source = readSource(path, settings.options.limits.sourceLength);
      status = Math.max(status, checkText(source, path === "-" ? "<stdin>" : path, paths.length > 1, settings));
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      if (settings.json)
        writeLines(STDOUT, [toJson({ file: path, ok: false, error: error.message, bindings: [], diagnostics: [] })]);
      else
        writeLines(STDERR, [
          `milner: ${printable(error.message)}${/->| = |^\\/.test(path) ? "; for an expression, use -e" : ""}`,
        ]);
      status = 2;
    }
  }
  return status;
}

/** A text with no file is an expression. */
function checkText(source: string, file: string | undefined, withHeading: boolean, settings: Settings): number {
  const results = new Checker(settings.options).check({
    source,
    isExpression: file === undefined,
    derive: settings.trace || settings.equations,
  });
  const { bindings, expressions, diagnostics, derivations } = results;
  const ok = diagnostics.length === 0;
  if (settings.json) {
    writeLines(STDOUT, [toJson(asRecord(results, source, file, settings))]);
  } else {
    if (withHeading) writeLines(STDOUT, [`(* ${printable(file!)} *)`]);
    writeLines(STDOUT, formatDerivations(derivations, source, ok, settings));
    writeLines(STDOUT, file === undefined ? expressions.map(({ type }) => String(type)) : linesOf(bindings));
    writeLines(STDERR, formatDiagnostics(diagnostics, source, file, settings));
  }
  return ok ? 0 : 1;
}

function* linesOf(bindings: Results["bindings"]): Iterable<string> {
  for (const binding of bindings) yield formatBinding(binding);
}

function asRecord(
  { bindings, expressions, diagnostics, derivations }: Results,
  source: string,
  file: string | undefined,
  settings: Settings,
): object {
  const locate = locator(source);
  return {
    file,
    ok: diagnostics.length === 0,
    type: file === undefined ? expressions[0]?.type.toString() : undefined,
    bindings:
      file === undefined
        ? undefined
        : Array.from(bindings, ({ name, type, span }) => locate({ name, type: String(type), span })),
    diagnostics: diagnostics.map(locate),
    equations: settings.equations ? derivations.flatMap(({ equations }) => equations) : undefined,
    trace: settings.trace
      ? derivations.flatMap(({ steps }) => steps.map(({ nodes: _nodes, equation: _equation, ...step }) => step))
      : undefined,
  };
}
