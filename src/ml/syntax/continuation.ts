// Tells a REPL whether the text typed so far is likely to go on.
import { LimitExceeded } from "../../support/limits.js";
import type { Limits } from "../limits.js";
import { Lexer } from "./lexer.js";
import { Parser } from "./parser.js";
import { scanTokens } from "./recovery.js";
import type { TokenKind } from "./tokens.js";

export function expectsMore(text: string, limits: Limits): boolean {
  try {
    // A text that is unfinished in the widest grammar is worth waiting for in any.
    const parser = new Parser(text, { ...limits, structuralRecords: true });
    for (let phrase = parser.next(); phrase; phrase = parser.next())
      if (phrase.kind === "broken") return phrase.failure.incomplete;
  } catch (error) {
    if (error instanceof LimitExceeded) return false;
    throw error;
  }
  const lexer = new Lexer(text);
  const kinds: TokenKind[] = [];
  scanTokens(lexer, 0, () => kinds.push(lexer.kind) > 0);
  if (kinds.at(-1) === ";;" || kinds.at(-1) === ";") return kinds.at(-1) === ";";
  // Text that is complete, but is being laid out over several lines, may have another case or an `else` to come.
  const count = (kind: TokenKind) => kinds.filter((each) => each === kind).length;
  return (
    text.includes("\n") &&
    (count("|") + count("match") + count("function") + count("try") > 0 || count("then") > count("else"))
  );
}
