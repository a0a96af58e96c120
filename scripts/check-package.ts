// Installs the package in an empty folder, as a stranger would, and tries all that it offers.
//   npm run test:package [-- --git]     with --git, the last commit is installed by its git URL too
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

const scratch = mkdtempSync(join(tmpdir(), "milner-package-"));
process.on("exit", () => rmSync(scratch, { recursive: true }));
const run = (cwd: string, command: string, ...args: string[]) =>
  execFileSync(command, args, { cwd, encoding: "utf8", stdio: ["ignore", "pipe", "inherit"] }).trim();

const CLIENT = `
import { infer } from "milner";
import { Solver, TypeConstructor } from "milner/solver";
import { parseTerm, unify } from "milner/unify";

const inferred = infer("fun x -> [x]");
const solver = new Solver();
const solved = solver.solve(() => solver.equal(solver.fresh(), new TypeConstructor("int").of(), "here"));
const unified = unify([parseTerm("f(X)"), parseTerm("f(a)")]);
console.log(inferred.ok && String(inferred.type), solved.ok, unified.ok && String(unified.substitution));
`;

function tryInstalling(name: string, from: string): void {
  const folder = join(scratch, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  writeFileSync(join(folder, "client.js"), CLIENT);
  writeFileSync(
    join(folder, "typed.ts"),
    `${CLIENT}\n// @ts-expect-error The types are real, and not \`any\`.\ninfer(1);`,
  );
  run(folder, "npm", "install", "--silent", from);

  assert.equal(run(folder, "node_modules/.bin/milner", "-e", "fun x -> x"), "'a -> 'a");
  assert.equal(run(folder, "node", "client.js"), "'a -> 'a list true {X = a}");
  for (const [module, resolution] of [
    ["nodenext", "nodenext"],
    ["esnext", "bundler"],
  ] as const) {
    run(
      folder,
      resolve("node_modules/.bin/tsc"),
      "--noEmit",
      "--strict",
      "--target",
      "es2022",
      "--module",
      module,
      "--moduleResolution",
      resolution,
      "typed.ts",
    );
  }
  // For a browser, esbuild refuses any import of Node's own modules.
  buildSync({ absWorkingDir: folder, entryPoints: ["client.js"], bundle: true, platform: "browser", write: false });
  console.log(`installed from ${name}: the command, three entry points, their types and a browser bundle work`);
}

const tarball = join(scratch, run(".", "npm", "pack", "--silent", "--pack-destination", scratch).split("\n").at(-1)!);
console.log(run(".", "node_modules/.bin/publint", "run", "--strict", tarball));
tryInstalling("tarball", tarball);
if (process.argv.includes("--git")) tryInstalling("git", `git+${pathToFileURL(resolve(".")).href}`);
