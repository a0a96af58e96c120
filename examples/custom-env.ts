// Types for strings, with names of your own in scope.
import { formatDiagnostic, infer } from "milner";

const env = { lookup: "string -> (string * 'a) list -> 'a option", prices: "(string * float) list" };

for (const source of ['lookup "tea" prices', "fun key -> Option.map fst (lookup key [])", "lookup prices"]) {
  const result = infer(source, { env });
  console.log(result.ok ? `${source} : ${result.type}` : formatDiagnostic(result.diagnostics[0]!, source));
}
