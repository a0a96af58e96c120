// Draws source lines with labelled underlines.
import type { Label } from "./diagnostic.js";
import { displayWidth, type Lines, printable, remark } from "./lines.js";

export interface Palette {
  readonly error: (text: string) => string;
  readonly note: (text: string) => string;
  readonly hint: (text: string) => string;
  readonly strong: (text: string) => string;
}

export interface Underline extends Label {
  readonly isPrimary: boolean;
}

/** A stretch of one line, and the underlines that start in it. */
interface Row {
  readonly line: number;
  readonly start: number;
  readonly end: number;
  readonly underlines: Underline[];
}

/** A longer line is shown in windows of this many characters. */
const WINDOW = 100;
/** How many of those come before the underline that a window is opened for. */
const LEAD = 40;

export function drawExcerpt(lines: Lines, underlines: readonly Underline[], gutter: number, paint: Palette): string[] {
  const margin = (line: number | "") => paint.note(`${String(line).padStart(gutter)} |`);
  const drawRow = (row: Row) => {
    const before = row.start > lines.start(row.line) ? "…" : "";
    const after = row.end < lines.end(row.line) ? "…" : "";
    const upTo = (offset: number) => before + printable(lines.source.slice(row.start, Math.min(offset, row.end)));
    const drawn = row.underlines.map(({ span, message, isPrimary }) => {
      const indent = displayWidth(upTo(span.start));
      const stroke = (isPrimary ? "^" : "-").repeat(Math.max(1, displayWidth(upTo(span.end)) - indent));
      const lastLine = lines.lineAt(Math.max(span.start, span.end - 1));
      const words = [stroke, remark(message), lastLine > row.line ? `(to line ${lastLine})` : ""]
        .filter(Boolean)
        .join(" ");
      return `${margin("")} ${" ".repeat(indent)}${(isPrimary ? paint.error : paint.note)(words)}`;
    });
    return [`${margin(row.line)} ${upTo(row.end)}${after}`.trimEnd(), ...drawn];
  };
  return rowsOf(lines, underlines).flatMap((row, i, rows) => {
    const skipped = row.line - (rows[i - 1] ?? row).line - 1;
    // One line takes no more room than the mark that would stand for it.
    if (skipped === 1) return [...drawRow(rowFrom(lines, row.line - 1, lines.start(row.line - 1))), ...drawRow(row)];
    return skipped > 1 ? [paint.note("..."), ...drawRow(row)] : drawRow(row);
  });
}

function rowsOf(lines: Lines, underlines: readonly Underline[]): Row[] {
  const rows: Row[] = [];
  for (const underline of [...underlines].sort((a, b) => a.span.start - b.span.start || b.span.end - a.span.end)) {
    const { start, end } = underline.span;
    const line = lines.lineAt(start);
    const last = rows.at(-1);
    if (last?.line === line && (last.end === lines.end(line) || Math.min(end, start + 10) <= last.end)) {
      last.underlines.push(underline);
      continue;
    }
    const fits = Math.min(end, start + LEAD, lines.end(line)) - lines.start(line) <= WINDOW;
    rows.push(rowFrom(lines, line, fits ? lines.start(line) : start - LEAD, [underline]));
  }
  return rows;
}

function rowFrom(lines: Lines, line: number, offset: number, underlines: Underline[] = []): Row {
  const start = wholeCharacter(lines.source, offset);
  return { line, start, end: wholeCharacter(lines.source, Math.min(lines.end(line), start + WINDOW)), underlines };
}

/** The offset, moved back if it would split a surrogate pair. */
function wholeCharacter(source: string, offset: number): number {
  return offset > 0 && source.codePointAt(offset - 1)! > 0xffff ? offset - 1 : offset;
}
