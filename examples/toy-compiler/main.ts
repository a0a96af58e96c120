// Compiles a toy program to WebAssembly and runs it: npm run example:compiler [-- FILE]
import { readFileSync } from "node:fs";
import { compile, run } from "./compile.js";

const file = process.argv[2];
const result = compile(readFileSync(file ?? new URL("sample.toy", import.meta.url), "utf8"), file ?? "sample.toy");
if (result.ok) {
  console.log(result.types.join("\n"));
  console.log(`\ncompiled to ${result.wasm.length} bytes of WebAssembly: ${result.specialisations.join(", ")}`);
  console.log(`main() = ${run(result.wasm)}`);
} else {
  console.error(result.report);
  process.exitCode = 1;
}
