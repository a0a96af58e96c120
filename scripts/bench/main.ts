// Runs the benchmarks and prints them as Markdown tables.
//   npm run bench -- [SECTION...] [--file PROGRAM.ml]
import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import type { Algorithm } from "milner/unify";
import { errors, latency, limits, SCALINGS, scalingOf, sizes, startUp, wholeProcess } from "./inference.js";
import { table } from "./measure.js";
import { deepRoundTrip, ownRow, peerRow, SIZES, swiRow, TERM_FAMILIES, tauCell } from "./unification.js";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { file: { type: "string" }, part: { type: "string" } },
});

const LINEAR = ["union-find", "paterson-wegman"];

/** Measurements that this script runs in a process of their own. */
const PARTS: Record<string, (first: string, second: string) => void> = {
  scaling: scalingOf,
  repeated: (family, algorithm) => ownRow(family, algorithm as Algorithm, "repeated"),
  read: (family, algorithm) => ownRow(family, algorithm as Algorithm, "read"),
  tau: (family, n) => tauCell(family, Number(n)),
};
const partCommand = (part: string, ...args: string[]) => [
  process.execPath,
  ...process.execArgv,
  fileURLToPath(import.meta.url),
  "--part",
  part,
  ...args,
];
const runPart = (part: string, ...args: string[]) =>
  execFileSync(process.execPath, partCommand(part, ...args).slice(1), { stdio: "inherit" });

const SECTIONS: Record<string, () => void> = {
  process: () => wholeProcess(values.file),
  scaling: () => {
    table("family", "n", "ms at n", "ms at 10n", "ratio");
    for (const name of SCALINGS) runPart("scaling", name);
  },
  latency,
  startup: startUp,
  sizes,
  errors,
  limits,
  unify: () => {
    const columns = [...SIZES.map((n) => `ms at ${n.toLocaleString("en")}`), "worst ratio"];
    table("family", "different problems, all bindings read", ...columns);
    for (const family of Object.keys(TERM_FAMILIES)) for (const algorithm of LINEAR) runPart("read", family, algorithm);
    table("family", "one problem, repeated", ...columns);
    for (const family of Object.keys(TERM_FAMILIES)) {
      for (const algorithm of LINEAR) runPart("repeated", family, algorithm);
      peerRow(family, "tau-prolog", (n) => partCommand("tau", family, String(n)));
      swiRow(family);
    }
    deepRoundTrip();
  },
};

if (values.part) {
  PARTS[values.part]!(positionals[0]!, positionals[1]!);
} else {
  const chosen = positionals.length > 0 ? positionals : values.file ? ["process"] : Object.keys(SECTIONS);
  if (chosen.some((name) => !Object.hasOwn(SECTIONS, name))) {
    console.error(
      `usage: npm run bench -- [SECTION...] [--file PROGRAM.ml]\nsections: ${Object.keys(SECTIONS).join(", ")}`,
    );
    process.exit(2);
  }
  console.log(`Node ${process.version}, ${cpus().length} cores of ${cpus()[0]?.model}`);
  for (const name of chosen) SECTIONS[name]!();
}
