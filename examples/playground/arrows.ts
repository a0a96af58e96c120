// The arrows from each constructor to its arguments, and the curves that they follow.
import type { Cell, Layout, Point } from "./layout.js";
import type { Class, GraphNode } from "./scene.js";

export interface Arrow {
  readonly from: Class;
  readonly to: Class;
  readonly isParameter: boolean;
  /** Which argument it is, where the look of the arrow does not tell. */
  readonly caption: string;
  readonly captionAt: Point;
  /** A start, and then three points for each cubic curve. */
  readonly curve: readonly Point[];
}

interface Link {
  readonly node: GraphNode;
  readonly index: number;
  readonly from: Class;
  readonly to: Class;
  readonly via: readonly Point[];
}

const [PORT_GAP, LANE, LOOP, CLEARANCE] = [9, 6, 28, 11];

/** The cell that covers all those of a class. */
export function boxOf(members: Class, { cells }: Layout): Cell {
  const [first, last] = [cells.get(members[0]!.id)!, cells.get(members.at(-1)!.id)!];
  const [start, end] = [first.along - first.length / 2, last.along + last.length / 2];
  return { ...first, along: (start + end) / 2, length: end - start };
}

/** `nodes` are those on show. Constructors of one class share an arrow once their arguments are in one class too. */
export function arrowsFrom(nodes: readonly GraphNode[], classOf: ReadonlyMap<number, Class>, layout: Layout): Arrow[] {
  const links: Link[] = [];
  for (const node of nodes) {
    for (const [index, arg] of node.args.entries()) {
      const [from, to] = [classOf.get(node.id)!, classOf.get(arg)];
      const isSame = (link: Link) =>
        link.from === from && link.to === to && link.index === index && link.node.label === node.label;
      if (to && !links.some(isSame)) links.push({ node, index, from, to, via: layout.waypoints(node.id, arg) });
    }
  }
  const source = (link: Link) => layout.cells.get(link.node.id)!;
  const target = (link: Link) => boxOf(link.to, layout);

  return links.map((link): Arrow => {
    const [start, end] = [source(link), target(link)];
    const leaving = links.filter(({ node }) => node === link.node);
    const arriving = links.filter(({ to }) => to === link.to);
    const exit = port(start, link, leaving, (each) => each.via[0] ?? target(each));
    const entry = port(end, link, arriving, (each) => each.via.at(-1) ?? source(each));
    // Arrows between the same two strips have one route, and go side by side along it.
    const key = ({ via }: Link) => JSON.stringify(via);
    const abreast = links.filter((each) => key(each) === key(link)).sort((a, b) => source(a).along - source(b).along);
    const aside = LANE * (abreast.indexOf(link) - (abreast.length - 1) / 2);
    const via = link.via.map(({ along, depth }) => ({ along: along + aside, depth }));
    const curve = start.depth === end.depth ? loop(start, exit, entry) : path(start, exit, via, end, entry);
    return {
      from: link.from,
      to: link.to,
      isParameter: link.node.label === "->" && link.index === 0,
      caption: captionOf(link),
      // Staggered, so that those of neighbouring arrows do not overlap.
      captionAt: pointOn(curve, 0.25 + 0.25 * (link.index % 3)),
      curve,
    };
  });
}

/** Where a link meets a cell: near its far end, and in such an order among the others there that they do not cross. */
function port(cell: Cell, link: Link, all: readonly Link[], farEnd: (link: Link) => Point): number {
  const sorted = all.toSorted((a, b) => farEnd(a).along - farEnd(b).along);
  const gap = Math.min(PORT_GAP, cell.length / (all.length + 1));
  const reach = Math.max(0, cell.length / 2 - CLEARANCE - (gap * (all.length - 1)) / 2);
  const nearest = Math.max(-reach, Math.min(reach, farEnd(link).along - cell.along));
  return cell.along + nearest + gap * (sorted.indexOf(link) - (all.length - 1) / 2);
}

function path(start: Cell, exit: number, via: readonly Point[], end: Cell, entry: number): Point[] {
  const way = Math.sign(end.depth - start.depth);
  const stops = [
    { along: exit, depth: start.depth + (way * start.thickness) / 2 },
    ...via.flatMap(({ along, depth }) => [-way, way].map((side) => ({ along, depth: depth + side * CLEARANCE }))),
    { along: entry, depth: end.depth - (way * end.thickness) / 2 },
  ];
  return stops.flatMap((stop, i) => {
    const previous = stops[i - 1];
    if (!previous) return [stop];
    const depth = (previous.depth + stop.depth) / 2;
    return [{ along: previous.along, depth }, { along: stop.along, depth }, stop];
  });
}

/** From a strip back to itself. */
function loop(start: Cell, exit: number, entry: number): Point[] {
  const depth = start.depth + start.thickness / 2;
  const [side, isTight] = [Math.sign(exit - start.along) || 1, Math.abs(exit - entry) < 2 * PORT_GAP];
  const [back, bulge] = isTight ? [exit + side * PORT_GAP * 0.8, side * PORT_GAP * 1.5] : [entry, 0];
  return [
    { along: exit, depth },
    { along: exit - bulge, depth: depth + LOOP },
    { along: back + bulge, depth: depth + LOOP },
    { along: back, depth },
  ];
}

/** A point on the first cubic of a curve, `t` of the way along it. */
function pointOn(curve: readonly Point[], t: number): Point {
  const weights = [(1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t ** 2 * (1 - t), t ** 3];
  const mix = (axis: keyof Point) => weights.reduce((sum, weight, i) => sum + weight * curve[i]![axis], 0);
  return { along: mix("along"), depth: mix("depth") };
}

/** A record's node is labelled with its fields, and has one more argument for the rest. */
function captionOf({ node: { label, args }, index }: Link): string {
  if (label.startsWith("{")) return label.slice(1, -1).split(", ")[index] || "rest";
  return args.length > 1 && label !== "->" ? String(index + 1) : "";
}
