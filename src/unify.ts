// The entry point `milner/unify`: first-order unification.
export { TermLimitError, TermSyntaxError } from "./unify/errors.js";
export { IncrementalUnifier, type UnifierSnapshot } from "./unify/incremental.js";
export { matchTerm, renameApart } from "./unify/matching.js";
export type { TermEquation, Unification, UnifyFailure, UnifyStep } from "./unify/result.js";
export { Substitution } from "./unify/substitution.js";
export { formatTerm, parseTerm } from "./unify/syntax.js";
export { type Compound, compound, equalTerms, type Term, type Variable, variable } from "./unify/term.js";
export { type Algorithm, type UnifyOptions, unify, unifyEquations } from "./unify/unify.js";
