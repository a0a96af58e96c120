// Types for strings, with names of your own in scope.
import { formatDiagnostic, infer } from "milner";

const columns = Array.from({ length: 5000 }, (_, i) => [`column${i}`, "float list"] as const);

// The first call reads all these types. Since the object is frozen, later ones pay only for the names they use.
const env = Object.freeze({
  ...Object.fromEntries(columns),
  lookup: "string -> (string * 'a) list -> 'a option",
  prices: "(string * float) list",
});

for (const source of [
  'lookup "tea" prices',
  "fun key -> Option.map fst (lookup key [])",
  "List.map2 max column7 column4999",
  "lookup prices",
]) {
  const result = infer(source, { env });
  console.log(result.ok ? `${source} : ${result.type}` : formatDiagnostic(result.diagnostics[0]!, source));
}
