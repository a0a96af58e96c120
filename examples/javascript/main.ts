// Infers the types of a JavaScript file: npm run example:javascript [FILE]
import { readFileSync } from "node:fs";
import { formatDiagnostic } from "milner/solver";
import { checkProgram } from "./check.js";

const file = process.argv[2];
try {
  const source = readFileSync(file ?? new URL("sample.js", import.meta.url), "utf8");
  const { types, diagnostics } = checkProgram(source);
  if (diagnostics.length === 0) console.log(types.join("\n"));
  else
    console.error(
      diagnostics.map((each) => formatDiagnostic(each, source, { file: file ?? "sample.js" })).join("\n\n"),
    );
  process.exitCode = diagnostics.length === 0 ? 0 : 1;
} catch (error) {
  // Text that is not JavaScript, or a file that cannot be read.
  if (!(error instanceof SyntaxError || (error instanceof Error && "code" in error))) throw error;
  console.error(`${file}: ${error.message}`);
  process.exitCode = 1;
}
