// Runs the tests with uvu, which by itself would pass a run that found none.
//   npm test -- [PATTERN] [--update]     only the files whose paths match; rewriting the expected output
import { spawn } from "node:child_process";
import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({ allowPositionals: true, options: { update: { type: "boolean" } } });
const pattern = `(?:${positionals.join("|").replaceAll("/", "[/\\\\]")}).*(?<=\\.test\\.ts)$`;

const uvu = spawn(process.execPath, [...process.execArgv, "node_modules/uvu/bin.js", "test", pattern], {
  env: values.update ? { ...process.env, UPDATE: "1" } : process.env,
  stdio: ["inherit", "pipe", "inherit"],
});

let output = "";
uvu.stdout.pipe(process.stdout);
uvu.stdout.on("data", (chunk) => {
  output += chunk;
});
uvu.on("close", (status) => {
  const hasPassedSome = /Passed: +[1-9]/.test(output);
  if (status === 0 && !hasPassedSome) console.error("No test was run.");
  process.exitCode = status === 0 && hasPassedSome ? 0 : 1;
});
