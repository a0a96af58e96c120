// Parses what follows `let`, up to `in` or the end of the definition.
import type { Binding, Bindings, Expression, Pattern } from "./ast.js";
import { parseInner } from "./expressions.js";
import { parsePattern, parseSimplePattern, startsSimplePattern } from "./patterns.js";
import { withAnnotation } from "./pending.js";
import type { TokenReader } from "./reader.js";
import { parseQuantifier, parseType } from "./types.js";

/** The reader is just past the `let`. */
export function parseBindings(reader: TokenReader): Bindings {
  const keywordEnd = reader.previousEnd;
  if (reader.start === keywordEnd && reader.precedence >= 0) throw reader.refuse("binding operators such as `let*`");
  const recursive = reader.accept("rec");
  const bindings = [parseBinding(reader)];
  while (reader.accept("and")) bindings.push(parseBinding(reader));
  return { recursive, bindings, keywordEnd };
}

export function parseParameters(reader: TokenReader): Pattern[] {
  const parameters: Pattern[] = [];
  while (startsSimplePattern(reader.kind)) parameters.push(parseSimplePattern(reader));
  return parameters;
}

function parseBinding(reader: TokenReader): Binding {
  const { start } = reader;
  const opensWithName = reader.at("name");
  let pattern = parsePattern(reader);
  const isName = pattern.kind === "variable-pattern" && (opensWithName || isOperator(pattern.name));
  const parameters = isName ? parseParameters(reader) : [];

  const annotated = (isName || isSimple(pattern)) && reader.accept(":");
  const variables = annotated && isName && parameters.length === 0 ? parseQuantifier(reader) : undefined;
  const annotation = annotated ? parseType(reader) : undefined;
  reader.expect("=");
  let value: Expression = parseInner(reader);
  const { end } = value;

  if (parameters.length > 0) {
    value = { kind: "fun", start: parameters[0]!.start, end, parameters, body: withAnnotation(value, annotation) };
  } else if (annotation && !variables) {
    pattern = { kind: "annotated-pattern", start, end: annotation.end, pattern, annotation };
  }
  return { kind: "binding", start, end, pattern, scheme: variables && { variables, type: annotation! }, value };
}

function isOperator(name: string): boolean {
  return !/^\w/.test(name) || /^(?:or|mod|land|lor|lxor|lsl|lsr|asr)$/.test(name);
}

/** Whether a pattern is closed on the right, so that a `:` after it is clearly about all of it. */
function isSimple(pattern: Pattern): boolean {
  switch (pattern.kind) {
    case "tuple-pattern":
    case "cons-pattern":
    case "or-pattern":
      return pattern.end > pattern.items.at(-1)!.end;
    case "construct-pattern":
      return pattern.end > (pattern.argument?.end ?? 0);
    case "alias-pattern":
      return pattern.end > pattern.alias.end;
    default:
      return true;
  }
}
