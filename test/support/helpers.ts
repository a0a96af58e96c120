import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import fc from "fast-check";
import { check, infer } from "../../src/index.js";

// uvu sets the first for its own output, and what the tests start must not inherit either.
delete process.env.FORCE_COLOR;
delete process.env.NO_COLOR;

export const UPDATING = process.env.UPDATE === "1";
export const CLI = resolve("dist/cli.cjs");

/** An expression's type, or the code of its first error. */
export function typeOf(source, options = {}) {
  const result = infer(source, options);
  return result.ok ? String(result.type) : result.diagnostics[0].code;
}

/** The type of a program's last value, or the codes of all its errors. */
export function lastTypeOf(source, options = {}) {
  const { ok, bindings, diagnostics } = check(source, options);
  return ok ? String(bindings.at(-1)?.type) : diagnostics.map(({ code }) => code).join(" ");
}

export const textAt = (source, { start, end }) => source.slice(start, end);

export function holds(property, numRuns = 400) {
  fc.assert(property, { seed: 1978, numRuns });
}

export const scratch = mkdtempSync(join(tmpdir(), "milner-test-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));

export function saved(name, content) {
  writeFileSync(join(scratch, name), content);
  return name;
}

export function milner(args, options = {}) {
  return spawnSync(process.execPath, [CLI, ...args], {
    cwd: scratch,
    encoding: "utf8",
    input: "",
    maxBuffer: 2 ** 28,
    ...options,
  });
}

/** Runs a TypeScript file, or the text of a module, against the built package. */
export function runScript(...args) {
  const { stdout, stderr } = spawnSync(process.execPath, ["--import", "./scripts/typescript.js", ...args], {
    encoding: "utf8",
  });
  return stdout + stderr;
}
