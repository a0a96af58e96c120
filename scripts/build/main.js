// Builds dist/: the three entry points, their declarations, and the command.
import { execFileSync } from "node:child_process";
import { chmodSync, copyFileSync, readFileSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";

const common = { bundle: true, target: "es2022", logLevel: "warning" };

rmSync("dist", { recursive: true, force: true });

const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
execFileSync(process.execPath, [join(typescript, "bin/tsc"), "-p", "tsconfig.build.json"], { stdio: "inherit" });

// The entry points share chunks, so that a program that imports two of them has one copy of each class.
await build({
  ...common,
  entryPoints: ["src/index.ts", "src/solver.ts", "src/unify.ts"],
  outdir: "dist",
  format: "esm",
  splitting: true,
});

await build({
  ...common,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/command.cjs",
  platform: "node",
  minify: true,
  supported: { "dynamic-import": false },
  define: { MILNER_VERSION: JSON.stringify(JSON.parse(readFileSync("package.json", "utf8")).version) },
});
copyFileSync("node_modules/ts-pattern/LICENSE", "dist/LICENSE-ts-pattern");
copyFileSync("scripts/build/launcher.cjs", "dist/cli.cjs");
chmodSync("dist/cli.cjs", 0o755);
