// Keeps a very long chain as pieces of text, each parsed again when it is checked, and not as a tree.
//
// A tree too large for the garbage collector's young generation costs several times what parsing it does.
// The pieces' nodes have no true spans, so a phrase that fails is parsed and checked again in full. So the rule
// for anything that meets a piece, as the check of `let rec` values does, is that it may fail wrongly but not pass wrongly.
import type { Abridged, Expression } from "./ast.js";
import { parseExpression } from "./expressions.js";
import { TokenReader } from "./reader.js";

/** Stands at the start of each piece of a chain for all the pieces before it. A text that has this name is not abridged. */
export const EARLIER = "_'earlier";

/** What to keep of the start of `a + b + …` or `f a b …`, up to the current token. It goes on from the latest chain, if that is its left end, and else is all one piece. */
export function abridgeChain(reader: TokenReader, operand: Expression): Expression {
  const { start } = operand;
  const earlier = reader.chain?.start === start ? reader.chain : undefined;
  const from = earlier?.cut ?? start;
  if (reader.start - from <= reader.pieceLength) return operand;
  const pieces = earlier?.pieces ?? [];
  pieces.push(piece(reader, `${earlier ? EARLIER : ""} ${reader.source.slice(from, reader.start)}`));
  reader.chain = { kind: "chain", start, end: operand.end, cut: reader.start, pieces };
  return reader.chain;
}

/** The elements of `a :: b :: …` from `start` up to the current token, as one. */
export function abridgeElements(reader: TokenReader, start: number): Abridged {
  const cut = reader.start;
  return {
    kind: "elements",
    start,
    end: cut,
    cut,
    pieces: [piece(reader, `${reader.source.slice(start, cut)} :: []`)],
  };
}

function piece(outer: TokenReader, text: string): () => Expression {
  outer.isAbridged = true;
  return () => {
    const reader = new TokenReader(text, outer.limits);
    reader.advance();
    return parseExpression(reader);
  };
}
