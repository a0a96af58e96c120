import { classify, type Lexeme } from "./tokens.js";

interface Word {
  readonly lexeme: Lexeme;
  readonly hash: number;
  /** Where it was first met. */
  readonly start: number;
}

/** Two runs of this many ASCII characters have the same hash only if they are the same. */
const EXACT_LENGTH = 4;

/**
 * Remembers recent words, so that most are known without being cut out of the source and looked up.
 * A slot holds one word and the next to land there replaces it, so it stays small however many names a text has.
 */
export class Lexicon {
  private readonly slots: (Word | undefined)[];

  constructor(
    private readonly source: string,
    private readonly codes: Uint8Array,
  ) {
    this.slots = new Array(source.length > 4096 ? 2048 : 16).fill(undefined);
  }

  find(start: number, end: number): Lexeme {
    const { codes, slots } = this;
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 131) + codes[at]!) & 0x3fffffff;
    const slot = hash & (slots.length - 1);
    const known = slots[slot];
    if (known?.hash === hash && known.lexeme.text.length === end - start) {
      // If the hashes agree, and all but the last few characters, then so do those.
      let left = end - start - EXACT_LENGTH;
      while (left > 0 && codes[start + left - 1] === codes[known.start + left - 1]) left--;
      if (left <= 0) return known.lexeme;
    }
    const lexeme = classify(this.source.slice(start, end));
    slots[slot] = { lexeme, hash, start };
    return lexeme;
  }
}
