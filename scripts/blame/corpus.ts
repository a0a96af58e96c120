// The three sets of ill-typed programs that blame is fitted and measured on.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Span } from "../../src/index.js";
import { Random } from "../random.js";
import { withSlip } from "./slips.js";

export interface Case {
  readonly source: string;
  readonly kind: string;
  /** Cases of one block are alike, so they are held out together. */
  readonly block: number;
  readonly isRight: (suspect: Span) => boolean;
  /** The program as it should be, if that is known. */
  readonly fixed?: string;
}

export const BLOCKS = 5;
const SLIPS_PER_LONG_PROGRAM = 150;
const SLIPS_PER_SHORT_PROGRAM = 10;
const PROGRAMS = new URL("programs/", import.meta.url);

function readLines<Line>(folder: string, name: string): Line[] {
  const lines = readFileSync(join(folder, `${name}.jsonl`), "utf8")
    .trim()
    .split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** A suspect is right if it is an expression that the student changed, or the word that heads one. */
export function studentCases(folder: string): Case[] {
  const lines = readLines<{ source: string; changed: [number, number][] }>(folder, "student-errors");
  return lines.map(({ source, changed }, i) => {
    const spans = changed.map(([start, end]) => bare(source, { start, end }));
    const right = [...spans, ...spans.flatMap((span) => headsOf(source, span))];
    const isRight = (suspect: Span) => {
      const { start, end } = bare(source, suspect);
      return right.some((span) => span.start === start && span.end === end);
    };
    // Neighbours are one student's retries.
    return { source, kind: "student", block: Math.floor((i * BLOCKS) / lines.length), isRight };
  });
}

/** Programs with one slip marked `«…»`. A suspect is right if it lies within that. */
export function markedCases(folder: string): Case[] {
  return readLines<{ kind: string; marked: string; fix: string }>(folder, "slips").map(({ kind, marked, fix }, i) => {
    const source = marked.replace(/[«»]/g, "");
    const isRight = within(source, { start: marked.indexOf("«"), end: marked.indexOf("»") - 1 });
    return { source, kind, block: i % BLOCKS, isRight, fixed: marked.replace(/«.*»/s, () => fix) };
  });
}

/** Slips that a script makes in the long programs beside this file. */
export function longCases(): Case[] {
  const files = readdirSync(PROGRAMS)
    .filter((file) => file.endsWith(".ml"))
    .sort();
  return files.flatMap((file, i) =>
    slipsIn(readFileSync(new URL(file, PROGRAMS), "utf8"), i % BLOCKS, SLIPS_PER_LONG_PROGRAM),
  );
}

/** Slips that it makes in the mended programs of some cases. Each stays in the block of its program. */
export function shortCases(cases: readonly Case[]): Case[] {
  return cases.flatMap(({ fixed, block }) => slipsIn(fixed!, block, SLIPS_PER_SHORT_PROGRAM));
}

function slipsIn(program: string, block: number, count: number): Case[] {
  const random = new Random(program.length);
  const slips = Array.from({ length: count }, () => withSlip(program, random) ?? []).flat();
  const distinct = new Map(slips.map((slip) => [slip.source, slip]));
  return [...distinct.values()].map(({ source, kind, fixed, ...span }) => ({
    source,
    kind,
    block,
    fixed,
    isRight: within(source, span),
  }));
}

function within(source: string, mistake: Span): Case["isRight"] {
  return (suspect) => {
    const { start, end } = bare(source, suspect);
    return mistake.start <= start && end <= mistake.end;
  };
}

/** The tokens of a stretch of text, each with how many brackets are around it. A bracket is outside itself. */
function tokensOf(source: string, { start, end }: Span) {
  let depth = 0;
  const tokens = source.slice(start, end).matchAll(/"(?:[^"\\]|\\.)*"|[\w.']+|[!$%&*+\-/:<=>@^|]+\.?|\S/g);
  return Array.from(tokens, ({ 0: text, index }) => ({
    text,
    start: start + index,
    end: start + index + text.length,
    depth: "([".includes(text) ? depth++ : ")]".includes(text) ? --depth : depth,
  }));
}

function bare(source: string, span: Span): Span {
  const tokens = tokensOf(source, span);
  const [first, last] = [tokens[0] ?? span, tokens.at(-1) ?? span];
  const isWrapped =
    tokens.length > 2 && tokens[0]!.text === "(" && tokens.filter(({ depth }) => depth === 0).length === 2;
  return isWrapped ? bare(source, { start: first.end, end: last.start }) : { start: first.start, end: last.end };
}

/** The operators of an expression, or else its first word. */
function headsOf(source: string, span: Span): Span[] {
  const outer = tokensOf(source, span).filter(({ depth, text }) => depth === 0 && !")]".includes(text));
  if (outer.length < 2) return [];
  if (["if", "match", "fun", "function", "let"].includes(outer[0]!.text)) return [outer[0]!];
  if (outer.some(({ text }) => text === "," || text === ";")) return [];
  const operators = outer.filter(({ text }) => text === "mod" || /^[!$%&*+\-/:<=>@^|]/.test(text));
  return operators.length > 0 ? operators : [outer[0]!];
}
