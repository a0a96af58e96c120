// `milner unify TERM TERM...`.
import { match } from "ts-pattern";
import { plainDiagnostic } from "../diagnostics/diagnostic.js";
import { printable } from "../diagnostics/lines.js";
import { formatDiagnostic } from "../index.js";
import { abbreviate, MOST_PRINTED, requirePrintable } from "../terms/syntax.js";
import { ALGORITHMS, MAX_WORK } from "../terms/unify.js";
import {
  formatTerm,
  parseTerm,
  type Substitution,
  type Term,
  TermLimitError,
  TermSyntaxError,
  type Unification,
  unify,
} from "../unify.js";
import { type Arguments, limitsFrom, UsageError } from "./arguments.js";
import { toJson } from "./presentation.js";
import { STDERR, STDOUT, writeLines } from "./streams.js";

export function unifyTerms(texts: readonly string[], args: Arguments, color: boolean): number {
  if (texts.length < 2) throw new UsageError("unify needs at least two terms");
  const algorithm = ALGORITHMS.find((name) => name === (args.algorithm ?? ALGORITHMS[0]));
  if (!algorithm) throw new UsageError(`unknown algorithm "${args.algorithm}"; choose from ${ALGORITHMS.join(", ")}`);
  const { maxWork, maxSize } = limitsFrom(args.limit, { maxWork: MAX_WORK, maxSize: MOST_PRINTED });

  const terms: Term[] = [];
  try {
    for (const text of texts) terms.push(parseTerm(text));
    const result = unify(terms, { algorithm, maxWork, trace: args.trace });
    print(result, maxSize, args.json === true);
    return result.ok ? 0 : 1;
  } catch (error) {
    if (!(error instanceof TermSyntaxError || error instanceof TermLimitError)) throw error;
    const position = error instanceof TermSyntaxError ? { term: terms.length + 1, offset: error.offset } : undefined;
    if (args.json) {
      writeLines(STDOUT, [toJson({ ok: false, error: error.message, ...position })]);
    } else if (position) {
      const diagnostic = plainDiagnostic("syntax", error.message.replace(/ at offset \d+$/, ""), {
        start: position.offset,
        end: position.offset,
      });
      writeLines(STDERR, [
        formatDiagnostic(diagnostic, texts[terms.length]!, { file: `term ${position.term}`, color }),
      ]);
    } else {
      writeLines(STDERR, [`milner: ${error.message}`]);
    }
    return 2;
  }
}

function print(result: Unification, maxSize: number, json: boolean): void {
  const { line, details } = match(result)
    .with({ ok: true }, ({ substitution }) => describeUnifier(substitution, maxSize))
    .with({ reason: "clash" }, ({ reason, left, right }) => {
      const details = { reason, left: abbreviate(left, 200), right: abbreviate(right, 200) };
      return { line: `no unifier: ${details.left} clashes with ${details.right}`, details };
    })
    .with({ reason: "occurs" }, ({ reason, variable, term }) => {
      const details = { reason, variable: variable.name, term: abbreviate(term, 200) };
      return {
        line: `no unifier: ${details.variable} occurs in ${details.term}, which it would have to equal`,
        details,
      };
    })
    .exhaustive();
  if (json) {
    writeLines(STDOUT, [toJson({ ok: result.ok, ...details, trace: result.trace })]);
    return;
  }
  writeLines(
    STDOUT,
    result.trace?.map(({ rule, text }, i) => `${String(i + 1).padStart(3)}. ${rule.padEnd(12)} ${printable(text)}`) ??
      [],
  );
  writeLines(result.ok ? STDOUT : STDERR, [printable(line)]);
  if ("cut" in details && details.cut) writeLines(STDERR, [`milner: ${details.cut}`]);
}

/** A unifier too large to print is still an answer, so its terms are cut short, with a note to say so. */
function describeUnifier(substitution: Substitution, maxSize: number) {
  let cut: string | undefined;
  try {
    requirePrintable(
      [...substitution].map(([, term]) => term),
      maxSize,
    );
  } catch (error) {
    if (!(error instanceof TermLimitError)) throw error;
    cut = error.message;
  }
  const bindings = [...substitution].map(([{ name }, term]) => [
    name,
    cut ? abbreviate(term) : formatTerm(term, { maxSize }),
  ]);
  return {
    line: `{${bindings.map((pair) => pair.join(" = ")).join(", ")}}`,
    details: { substitution: Object.fromEntries(bindings), cut },
  };
}
