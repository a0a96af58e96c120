// Lines and columns of source text, and how wide text is on a terminal.

import { lastPassing } from "../support/search.js";

/** Where an offset is. Both count from 1, and columns count characters (code points). */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Lines may end in LF, CRLF or CR. */
export class Lines {
  private readonly starts: number[];

  constructor(readonly source: string) {
    this.starts = [source.startsWith("\ufeff") ? 1 : 0];
    for (const ending = /\r\n?|\n/g; ending.test(source); ) this.starts.push(ending.lastIndex);
  }

  lineAt(offset: number): number {
    return 1 + lastPassing(this.starts.length, (i) => this.starts[i]! <= offset);
  }

  start(line: number): number {
    return this.starts[line - 1]!;
  }

  /** Where the line's text ends, before its line ending. */
  end(line: number): number {
    const next = this.starts[line];
    if (next === undefined) return this.source.length;
    return this.source.startsWith("\r\n", next - 2) ? next - 2 : next - 1;
  }

  positionOf(offset: number): Position {
    const line = this.lineAt(offset);
    const before = this.source.slice(this.start(line), offset);
    return { line, column: 1 + before.replace(/[\ud800-\udbff](?=[\udc00-\udfff])/g, "").length };
  }
}

const TAB = "    ";
/** Emoji, and the blocks that Unicode calls wide or full-width. Its full table would be a tenth of the solver's size. */
const WIDE =
  /\p{Emoji_Presentation}|\ufe0f|^[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{17000}-\u{1b2ff}\u{20000}-\u{3fffd}]/u;

/** Text that a terminal will show and not obey: control characters become their pictures, and tabs spaces. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029\ufeff]/gu, (character) => {
    const code = character.charCodeAt(0);
    if (character === "\t") return TAB;
    return code < 0x20 ? String.fromCharCode(0x2400 + code) : "\ufffd";
  });
}

/** A message, which may quote a name of any length, as one printable line of bounded length. */
export function remark(message: string): string {
  return printable(message.length > 300 ? `${message.slice(0, 200)}…${message.slice(-100)}` : message);
}

/** The columns that printable text takes. An accent takes none, and a CJK character or an emoji two. */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (/^[\p{Mark}\p{Default_Ignorable_Code_Point}]+$/u.test(segment)) continue;
    width += WIDE.test(segment) ? 2 : 1;
  }
  return width;
}
