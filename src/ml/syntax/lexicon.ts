import { classify, type Lexeme } from "./tokens.js";

/**
 * Remembers recent words, so that most are known without being cut out of the source and hashed.
 * A slot holds one word and the next to land there replaces it, so it stays small however many names a text has.
 */
export class Lexicon {
  private readonly slots: (Lexeme | undefined)[];

  constructor(sourceLength: number) {
    this.slots = new Array(sourceLength > 4096 ? 2048 : 16).fill(undefined);
  }

  find(source: string, start: number, end: number): Lexeme {
    let hash = 0;
    for (let at = start; at < end; at++) hash = (Math.imul(hash, 31) + source.charCodeAt(at)) | 0;
    const slot = hash & (this.slots.length - 1);
    const known = this.slots[slot];
    if (known !== undefined && isAt(known.text, source, start, end)) return known;
    const lexeme = classify(source.slice(start, end));
    this.slots[slot] = lexeme;
    return lexeme;
  }
}

function isAt(word: string, source: string, start: number, end: number): boolean {
  if (word.length !== end - start) return false;
  for (let i = 0; i < word.length; i++) if (word.charCodeAt(i) !== source.charCodeAt(start + i)) return false;
  return true;
}
