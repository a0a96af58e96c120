// Runs the checker off the page's thread, so that a slow program cannot freeze it.
import {
  type Analysis,
  analyse,
  type Diagnostic,
  derivations,
  formatDiagnostic,
  type PhraseDerivation,
  type Span,
} from "milner";

export type Request = { id: number } & ({ kind: "check"; source: string } | { kind: "hover"; offset: number });

export interface Findings {
  values: string[];
  errors: { diagnostic: Diagnostic; report: string }[];
  /** Absent for a program too long to step through. */
  derivations: PhraseDerivation[] | undefined;
}

export type Hover = { span: Span; text: string } | undefined;

const LONGEST_DERIVED = 20_000;
let latest: Analysis | undefined;

function check(source: string): Findings {
  latest = analyse(source);
  return {
    values: latest.bindings.map(({ name, type }) => `val ${/^\w/.test(name) ? name : `( ${name} )`} : ${type}`),
    errors: latest.diagnostics.map((diagnostic) => ({ diagnostic, report: formatDiagnostic(diagnostic, source) })),
    derivations: source.length <= LONGEST_DERIVED ? derivations(source) : undefined,
  };
}

function hover(offset: number): Hover {
  const node = latest?.typeAt(offset);
  return node?.typeText === undefined ? undefined : { span: node.span, text: node.typeText };
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  postMessage({ id: data.id, answer: data.kind === "check" ? check(data.source) : hover(data.offset) });
});
