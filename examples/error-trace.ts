// Prints a type error with the steps of unification that lead to it.
import { check, formatDiagnostic } from "milner";

const source = `let double x = x * 2
let prices = List.map double [1.5; 2.25]
`;

for (const diagnostic of check(source).diagnostics) {
  console.log(formatDiagnostic(diagnostic, source, { file: "prices.ml", trace: true }));
}
