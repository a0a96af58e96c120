// The panel of types and errors. A report is laid out from the diagnostic's data, so that it wraps at any width.
import type { Diagnostic, Edit, Hint, Label, MarkedType, Span } from "milner";
import { button, type Content, element, prose, snippet } from "./dom.js";
import type { Findings } from "./worker.js";

const MOST_VALUES = 1000;
/** How many characters are shown on each side of an edit. */
const CONTEXT = 30;

interface Actions {
  select(span: Span): void;
  apply(edits: readonly Edit[]): void;
}

export function listResults({ values, diagnostics }: Findings, source: string, actions: Actions): HTMLElement[] {
  const listed = values
    .slice(0, MOST_VALUES)
    .map(({ name, type }) =>
      element("p", "value", element("span", "faint", "val "), element("b", "", name), ` : ${type}`),
    );
  if (values.length > MOST_VALUES) listed.push(element("p", "faint", `… and ${values.length - MOST_VALUES} more`));
  return [...diagnostics.map((diagnostic) => report(diagnostic, source, actions)), ...listed];
}

function report(diagnostic: Diagnostic, source: string, actions: Actions): HTMLElement {
  const { message, span, labels = [], types = [], hints = [] } = diagnostic;
  const isPrimary = (label: Label) => label.span.start === span.start && label.span.end === span.end;
  const place = (label: Label) => {
    const text = snippet(source, label.span, 40);
    const line = source.slice(0, label.span.start).split("\n").length;
    const quote = element("code", isPrimary(label) ? "blamed" : "", text);
    const remark = prose(
      label.message.startsWith(`\`${text}\``) ? label.message.slice(text.length + 2) : label.message,
    );
    return [
      button("place", `line ${line}`, () => actions.select(label.span)),
      element("p", "", text && quote, " ", ...remark),
    ];
  };
  const advice = ({ message, edits }: Hint) =>
    element(
      "div",
      "hint",
      element("p", "", element("b", "", "Hint: "), ...prose(message), preview(edits, source)),
      edits.length > 0 ? button("apply", "Apply", () => actions.apply(edits)) : "",
    );
  const compared = types.some(({ text, because }) => because || !message.includes(text)) ? types : [];
  const places = [labels.find(isPrimary) ?? { span, message: "" }, ...labels.filter((label) => !isPrimary(label))];
  return element(
    "article",
    "error",
    element("h3", "", ...prose(message)),
    element("div", "details", ...places.flatMap(place), ...compared.flatMap(comparison)),
    ...hints.map(advice),
  );
}

/** The first line that some edits change, as it would then read. */
function preview(edits: readonly Edit[], source: string): Content {
  const sorted = edits.toSorted((a, b) => a.span.start - b.span.start);
  if (!sorted[0]) return "";
  const lineEnd = (offset: number) => `${source}\n`.indexOf("\n", offset);
  const first = sorted[0].span.start;
  const lineStart = source.slice(0, first).lastIndexOf("\n") + 1;
  let at = Math.max(lineStart, first - CONTEXT);
  const parts: Content[] = at > lineStart ? ["…"] : [];
  for (const { span, text } of sorted.filter(
    ({ span }) => span.start <= Math.min(lineEnd(first), first + 3 * CONTEXT),
  )) {
    parts.push(source.slice(at, span.start), element("ins", "", text));
    at = span.end;
  }
  return element("code", "preview", ...parts, snippet(source, { start: at, end: lineEnd(at) }, CONTEXT));
}

function comparison({ caption, text, difference: { start, end }, because }: MarkedType): Content[] {
  const type = element("code", "", text.slice(0, start), element("mark", "", text.slice(start, end)), text.slice(end));
  return [element("span", "faint", caption), element("p", "", type, ...(because ? prose(` because ${because}`) : []))];
}
