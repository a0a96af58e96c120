// Lets Node run TypeScript through esbuild: node --import ./scripts/typescript.js FILE.ts
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { register } from "node:module";
import { fileURLToPath } from "node:url";
import { isMainThread } from "node:worker_threads";

if (isMainThread) register(import.meta.url);

/** TypeScript sources import one another by the `.js` names that they would compile to. */
export function resolve(specifier, context, next) {
  if (!specifier.startsWith(".") || !specifier.endsWith(".js")) return next(specifier, context);
  const source = new URL(specifier.replace(/js$/, "ts"), context.parentURL);
  return next(existsSync(source) ? source.href : specifier, context);
}

export async function load(url, context, next) {
  if (!url.endsWith(".ts")) return next(url, context);
  const { transform } = await import("esbuild");
  const { code } = await transform(await readFile(new URL(url), "utf8"), {
    loader: "ts",
    target: "es2022",
    sourcefile: fileURLToPath(url),
    sourcemap: "inline",
    tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
  });
  return { format: "module", source: code, shortCircuit: true };
}
