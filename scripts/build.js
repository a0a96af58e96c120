// Builds dist/: the three entry points, their declarations, and the command.
import { execFileSync } from "node:child_process";
import { chmodSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { build } from "esbuild";

const read = (path) => readFileSync(path, "utf8");
const common = { bundle: true, target: "es2022", logLevel: "warning" };

rmSync("dist", { recursive: true, force: true });

// The entry points share chunks, so that a program that imports two of them has one copy of each class.
await build({
  ...common,
  entryPoints: ["src/index.ts", "src/solver.ts", "src/unify.ts"],
  outdir: "dist",
  format: "esm",
  splitting: true,
});

// One minified CommonJS file starts sooner than a tree of modules.
await build({
  ...common,
  entryPoints: ["src/cli/main.ts"],
  outfile: "dist/cli.cjs",
  platform: "node",
  minify: true,
  banner: { js: "#!/usr/bin/env node" },
  define: { MILNER_VERSION: JSON.stringify(JSON.parse(read("package.json")).version) },
});
chmodSync("dist/cli.cjs", 0o755);

const bundled = { "ts-pattern": "LICENSE", "get-east-asian-width": "license" };
const notices = Object.entries(bundled).map(([name, file]) => `${name}\n\n${read(join("node_modules", name, file))}`);
writeFileSync("dist/THIRD-PARTY-LICENSES", notices.join("\n\n"));

const typescript = dirname(createRequire(import.meta.url).resolve("typescript/package.json"));
execFileSync(process.execPath, [join(typescript, "bin/tsc"), "-p", "tsconfig.build.json"], { stdio: "inherit" });
