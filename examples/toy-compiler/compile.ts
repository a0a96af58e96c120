import { type Diagnostic, formatDiagnostic } from "milner/solver";
import { generate } from "./generate.js";
import { inferTypes } from "./infer.js";
import { resolve } from "./resolve.js";
import { CompileError, parse } from "./syntax.js";

export type Compilation =
  | { ok: true; types: string[]; specialisations: string[]; wasm: Uint8Array<ArrayBuffer> }
  | { ok: false; report: string };

export function compile(source: string, file: string): Compilation {
  const failure = (diagnostics: Diagnostic[]) => ({
    ok: false as const,
    report: diagnostics.map((diagnostic) => formatDiagnostic(diagnostic, source, { file })).join("\n\n"),
  });
  try {
    const definitions = parse(source);
    const resolution = resolve(definitions);
    const inferred = inferTypes(definitions, resolution, source);
    if (inferred.diagnostics.length > 0) return failure(inferred.diagnostics);

    const main = definitions.find(({ name, parameters }) => name.name === "main" && parameters.length === 0);
    if (!main) throw new CompileError("a program needs a `fn main()`", { start: 0, end: 0 });
    const types = definitions.map(
      ({ name }) => `${name.name}: ${inferred.solver.schemeOf(inferred.binders.get(name)!)}`,
    );
    return { ok: true, types, ...generate(main, resolution, inferred) };
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    return failure([{ code: "invalid", message: error.message, span: error.span, suspects: [error.span], trace: [] }]);
  }
}

export function run(wasm: Uint8Array<ArrayBuffer>): number {
  const { main } = new WebAssembly.Instance(new WebAssembly.Module(wasm)).exports;
  if (typeof main !== "function") throw new TypeError("the module exports no main");
  return main();
}
