import fc from "fast-check";
import { compound, Substitution, variable } from "../../src/unify.js";

export const NAMES = ["U", "V", "W", "X", "Y", "Z"];

function termsOfDepth(depth) {
  const leaf = fc.constantFrom(...NAMES.map(variable), compound("a"), compound("b"));
  if (depth === 0) return leaf;
  const inner = termsOfDepth(depth - 1);
  return fc.oneof(
    leaf,
    inner.map((arg) => compound("f", [arg])),
    fc.tuple(inner, inner).map((args) => compound("g", args)),
  );
}

export const terms = termsOfDepth(4);
export const substitutions = fc
  .array(fc.tuple(fc.constantFrom(...NAMES), termsOfDepth(2)), { maxLength: 4 })
  .map((pairs) => new Substitution(pairs));
