// Strings only ever enter the page as text nodes, so a program can never become markup.
import type { Span } from "milner";

export type Content = Node | string;

export function element(tag: string, className: string, ...children: Content[]): HTMLElement {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

export function button(className: string, text: string, click: () => void): HTMLElement {
  const made = element("button", className, text);
  made.addEventListener("click", click);
  return made;
}

/** A message, with what it has in backquotes set as code. */
export function prose(message: string): Content[] {
  return message.split(/`([^`]+)`/).map((part, i) => (i % 2 === 1 ? element("code", "", part) : part));
}

/** Some source text on one line, cut short if need be. */
export function snippet(source: string, { start, end }: Span, longest: number): string {
  const characters = [...source.slice(start, Math.min(end, start + 10 * longest)).replace(/\s+/g, " ")];
  return characters.length > longest ? `${characters.slice(0, longest - 1).join("")}…` : characters.join("");
}

export function shape(tag: string, attributes: Record<string, string | number>, ...children: Content[]): SVGElement {
  const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind {
  const found = document.getElementById(id);
  if (found instanceof kind) return found;
  throw new Error(`the page has no #${id}`);
}

/** Scrolls a pane, and never the page, so that a part of its content is in view. `part` is measured from the window. */
export function reveal(pane: HTMLElement, part: DOMRect): void {
  const { x, y } = pane.getBoundingClientRect();
  const shift = (start: number, size: number, room: number) =>
    start < 0 || start + size > room ? start - Math.max(0, room - size) / 2 : 0;
  pane.scrollBy(shift(part.x - x, part.width, pane.clientWidth), shift(part.y - y, part.height, pane.clientHeight));
}
