// Draws classes as boxes in rows, each above the classes of its arguments.
import type { Class } from "./classes.js";
import { shape } from "./dom.js";

const [HEIGHT, ROW, GAP, MARGIN, CHARACTER] = [26, 62, 16, 36, 8];

interface Box {
  x: number;
  y: number;
  width: number;
  text: string;
}

export function draw(classes: readonly Class[]): SVGElement {
  const boxes = layOut(classes);
  const [width, height] = [
    Math.max(0, ...[...boxes.values()].map((box) => box.x + box.width / 2)) + MARGIN,
    Math.max(0, ...[...boxes.values()].map((box) => box.y)) + HEIGHT + MARGIN,
  ];
  const arrowhead = shape(
    "marker",
    {
      id: "arrowhead",
      viewBox: "0 0 8 8",
      refX: 7,
      refY: 4,
      markerWidth: 8,
      markerHeight: 8,
      markerUnits: "userSpaceOnUse",
      orient: "auto",
    },
    shape("path", { d: "M1 1 L7 4 L1 7" }),
  );
  const arrows = classes.flatMap((parent) =>
    parent.children.map((child, i) => {
      const d = route(boxes.get(parent)!, boxes.get(child)!, (i + 1) / (parent.children.length + 1));
      return shape("path", {
        d,
        "marker-end": "url(#arrowhead)",
        class: parent.isFailing && child.isFailing ? "failing" : "",
      });
    }),
  );
  const drawn = [...boxes].map(([{ isCurrent, isFailing }, { x, y, width, text }]) =>
    shape(
      "g",
      { class: `${isCurrent ? "current" : ""} ${isFailing ? "failing" : ""}` },
      shape("rect", { x: x - width / 2, y, width, height: HEIGHT, rx: 6 }),
      shape("text", { x, y: y + 17 }, text),
    ),
  );
  const label = `Classes: ${[...boxes.values()].map(({ text }) => text).join("; ")}`;
  return shape("svg", { width, height, role: "img", "aria-label": label }, arrowhead, ...arrows, ...drawn);
}

function layOut(classes: readonly Class[]): Map<Class, Box> {
  const depths = new Map<Class, number>();
  const deepen = (each: Class, path: readonly Class[]) => {
    if (path.includes(each) || (depths.get(each) ?? -1) >= path.length) return;
    depths.set(each, path.length);
    for (const child of each.children) deepen(child, [...path, each]);
  };
  const hasParent = new Set(classes.flatMap((each) => each.children.filter((child) => child !== each)));
  for (const each of [...classes.filter((root) => !hasParent.has(root)), ...classes])
    if (!depths.has(each)) deepen(each, []);

  // Row by row, each box goes as near as it can to below its first parent.
  const boxes = new Map<Class, Box>();
  const rightEdges: number[] = [];
  for (const [each, depth] of [...depths].sort((a, b) => a[1] - b[1])) {
    const text = (each.labels.length > 4 ? [...each.labels.slice(0, 3), "…"] : each.labels).join(", ");
    const width = text.length * CHARACTER + 20;
    const parent = [...boxes].find(([{ children }]) => children.includes(each))?.[1];
    const left = Math.max((rightEdges[depth] ?? MARGIN - GAP) + GAP, parent ? parent.x - width : 0);
    rightEdges[depth] = left + width;
    boxes.set(each, { x: left + width / 2, y: MARGIN + depth * ROW, width, text });
  }
  return boxes;
}

/** An arrow leaves its box `along` the way across. One that closes a cycle goes round the left side. */
function route(from: Box, to: Box, along: number): string {
  const [x, y] = [from.x + (along - 0.5) * from.width, from.y + HEIGHT];
  if (to.y > from.y) return `M${x} ${y} C${x} ${y + 20} ${to.x} ${to.y - 20} ${to.x} ${to.y}`;
  const side = to.x - to.width / 2;
  return `M${x} ${y} C${x - 10} ${y + 40} ${side - 48} ${to.y + HEIGHT / 2} ${side} ${to.y + HEIGHT / 2}`;
}
