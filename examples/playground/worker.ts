// Runs the checker off the page's thread, so that a slow program cannot freeze it.
import { type Analysis, analyse, type Diagnostic, derivations, type PhraseDerivation, type Span } from "milner";
import type { Program } from "./samples.js";

export type Request = { id: number } & ({ kind: "check"; program: Program } | { kind: "hover"; offset: number });

export interface Findings {
  values: { name: string; type: string }[];
  diagnostics: Diagnostic[];
  /** Absent for a program too long to step through. */
  derivations: PhraseDerivation[] | undefined;
}

export type Hover = { span: Span; text: string } | undefined;

const LONGEST_DERIVED = 20_000;
let latest: Analysis | undefined;

function check({ source, structuralRecords }: Program): Findings {
  latest = analyse(source, { structuralRecords, recover: true });
  return {
    values: latest.bindings.map(({ name, type }) => ({
      name: /^\w/.test(name) ? name : `( ${name} )`,
      type: String(type),
    })),
    diagnostics: latest.diagnostics,
    derivations: source.length <= LONGEST_DERIVED ? derivations(source, { structuralRecords }) : undefined,
  };
}

function hover(offset: number): Hover {
  const node = latest?.typeAt(offset);
  return node?.typeText === undefined ? undefined : { span: node.span, text: node.typeText };
}

addEventListener("message", ({ data }: MessageEvent<Request>) => {
  postMessage({ id: data.id, answer: data.kind === "check" ? check(data.program) : hover(data.offset) });
});
