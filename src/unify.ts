// The entry point `milner/unify`: first-order unification.
export { TermLimitError, TermSyntaxError } from "./terms/errors.js";
export { IncrementalUnifier, type UnifierSnapshot } from "./terms/incremental.js";
export { matchTerm, renameApart } from "./terms/matching.js";
export { parseTerm } from "./terms/parse.js";
export { formatTerm } from "./terms/print.js";
export type { TermEquation, Unification, UnifyFailure, UnifyStep } from "./terms/result.js";
export { Substitution } from "./terms/substitution.js";
export { type Compound, compound, equalTerms, type Term, type Variable, variable } from "./terms/term.js";
export { type Algorithm, type UnifyOptions, unify, unifyEquations } from "./terms/unify.js";
