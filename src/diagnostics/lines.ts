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
  /** Where each surrogate pair ends. They are listed once, so that a column costs no scan of its line. */
  private readonly pairEnds = [0];

  constructor(readonly source: string) {
    this.starts = [source.startsWith("\ufeff") ? 1 : 0];
    for (const ending = /\r\n?|\n/g; ending.test(source); ) this.starts.push(ending.lastIndex);
    for (const pair = /[\ud800-\udbff][\udc00-\udfff]/g; pair.test(source); ) this.pairEnds.push(pair.lastIndex);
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
    return { line, column: 1 + Math.max(0, this.codePointsBefore(offset) - this.codePointsBefore(this.start(line))) };
  }

  private codePointsBefore(offset: number): number {
    const pairs = lastPassing(this.pairEnds.length, (i) => this.pairEnds[i]! <= offset);
    return Math.min(offset, this.source.length) - pairs;
  }
}

const TAB = "    ";
const EMOJI = /\p{Emoji_Presentation}|\p{Emoji}\ufe0f/u;
/** The blocks that Unicode calls wide or full-width. */
const WIDE =
  /[\u1100-\u115f\u2e80-\u303e\u3041-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff01-\uff60\uffe0-\uffe6\u{17000}-\u{1b2ff}\u{20000}-\u{3fffd}]/u;
/** Marks that sit on a letter, the later letters of a Hangul syllable, and what is not drawn, but for the soft hyphen. */
const NO_WIDTH = /(?!\xad)[\p{Mn}\p{Me}\u1160-\u11ff\ud7b0-\ud7ff\p{Default_Ignorable_Code_Point}]/u;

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

/**
 * The columns that printable text takes. An accent takes none, and a CJK character or an emoji two.
 * Only an emoji is measured whole: a terminal gives each letter and spacing mark of an Indic or Thai syllable a column.
 */
export function displayWidth(text: string): number {
  if (/^[ -~]*$/.test(text)) return text.length;
  let width = 0;
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (EMOJI.test(segment)) width += 2;
    else for (const character of segment) width += NO_WIDTH.test(character) ? 0 : WIDE.test(character) ? 2 : 1;
  }
  return width;
}
