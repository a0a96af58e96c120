// Gives each node of a scene a place that it keeps from the first step to the last.
//
// What dagre lays out is the graph as the scene leaves it. Each class there is a strip with a cell for each of its nodes,
// in the order in which they were merged. So a merge always joins two neighbours, and nothing has to move.
import { type EdgeLabel, Graph, type GraphLabel, layout, type NodeLabel } from "@dagrejs/dagre";
import { classesAfter, type GraphNode, indexByNode, type Scene } from "./scene.js";

/** `along` runs the way of the strips, and `depth` the way of the arrows. */
export interface Point {
  readonly along: number;
  readonly depth: number;
}

export interface Cell extends Point {
  readonly length: number;
  readonly thickness: number;
}

export interface Layout {
  /** Whether arrows point right, and not down. */
  readonly isSideways: boolean;
  readonly width: number;
  readonly height: number;
  readonly cells: ReadonlyMap<number, Cell>;
  /** Where an arrow between two nodes passes the strips in between. */
  waypoints(from: number, to: number): Point[];
}

type Route = readonly { x: number; y: number }[];

const [CHARACTER, PADDING, LINE, GAP] = [8.5, 10, 22, 5];
const LONGEST_LABEL = 14;
/** How much a small graph is enlarged, and how much a flat one is drawn out, to fill its pane. */
export const MOST_ZOOM = 1.4;
const MOST_STRETCH = 1.9;
/** How much larger the graph must come out sideways to be drawn so. */
const SIDEWAYS_GAIN = 1.2;

/** A record's fields are named on its arrows. */
export function labelOf({ label }: GraphNode): string {
  if (label === "->") return "→";
  if (label.startsWith("{")) return label === "{}" ? label : "{…}";
  return label.length > LONGEST_LABEL ? `${label.slice(0, LONGEST_LABEL - 1)}…` : label;
}

/** The layout that suits a pane of this size. */
export function layOut(scene: Scene, paneWidth: number, paneHeight: number): Layout {
  const zoom = ({ width, height }: Layout) => Math.min(MOST_ZOOM, paneWidth / width, paneHeight / height);
  const upright = arrange(scene, false);
  const sideways = zoom(upright) < 1 ? arrange(scene, true) : undefined;
  const best = sideways && zoom(sideways) > SIDEWAYS_GAIN * zoom(upright) ? sideways : upright;
  const room = (best.isSideways ? paneWidth / best.width : paneHeight / best.height) / zoom(best);
  return stretched(best, Math.min(MOST_STRETCH, room));
}

function arrange(scene: Scene, isSideways: boolean): Layout {
  const strips = classesAfter(scene, scene.last);
  const stripOf = indexByNode(strips);
  const nameOf = (id: number) => `strip ${stripOf.get(id)![0]!.id}`;
  const widthOf = (node: GraphNode) => Math.max(2, labelOf(node).length) * CHARACTER + PADDING;
  const lengthOf = (node: GraphNode) => (isSideways ? LINE : widthOf(node));
  const boxes = strips.map((strip) => ({
    name: nameOf(strip[0]!.id),
    width: strip.reduce((sum, node) => sum + lengthOf(node) + GAP, -GAP),
    height: isSideways ? Math.max(...strip.map(widthOf)) : LINE,
  }));
  const links = strips
    .flat()
    .flatMap(({ id, args }) => args.filter((arg) => stripOf.has(arg)).map((arg) => [nameOf(id), nameOf(arg)] as const));
  const edges = links.filter(([from, to]) => from !== to);

  // Dagre's result depends on the order that it is given, so a few are tried.
  const attempts = [edges.toReversed(), edges].flatMap((edgeOrder) =>
    [boxes, boxes.toReversed()].map((boxOrder) => {
      const graph = new Graph<GraphLabel, NodeLabel, EdgeLabel>();
      graph.setGraph({ nodesep: 20, edgesep: 14, ranksep: isSideways ? 44 : 32, marginx: 8, marginy: 4 });
      for (const { name, ...size } of boxOrder) graph.setNode(name, size);
      for (const [from, to] of edgeOrder) graph.setEdge(from, to, {});
      layout(graph);
      const routeOf = (from: string, to: string): Route => graph.edge(from, to)?.points ?? [];
      const lines = edges.map(([from, to]) => [graph.node(from), ...inRanks(routeOf(from, to)), graph.node(to)]);
      return { graph, routeOf, crossings: countCrossings(lines) };
    }),
  );
  const { graph, routeOf } = attempts.reduce((best, each) => (each.crossings < best.crossings ? each : best));

  // Of the picture and its mirror image, take the one in which more arguments read from left to right.
  const { width: length = 0, height = 0 } = graph.graph();
  const sideOf = (id: number, arg: number) => routeOf(nameOf(id), nameOf(arg))[1]?.x ?? 0;
  const leanings = strips.flat().map(({ id, args }) => {
    const drawn = args.filter((arg) => stripOf.has(arg));
    return drawn.length < 2 ? 0 : Math.sign(sideOf(id, drawn.at(-1)!) - sideOf(id, drawn[0]!));
  });
  const isMirrored = leanings.reduce((sum, each) => sum + each, 0) < 0;
  const alongOf = (x: number) => (isMirrored ? length - x : x);

  const cells = new Map<number, Cell>();
  for (const strip of strips) {
    const { x = 0, y = 0, width, height } = graph.node(nameOf(strip[0]!.id));
    let start = alongOf(x) - width / 2;
    for (const node of strip) {
      cells.set(node.id, { along: start + lengthOf(node) / 2, depth: y, length: lengthOf(node), thickness: height });
      start += lengthOf(node) + GAP;
    }
  }
  // An arrow from a strip to itself hangs below it.
  const depth = height + (edges.length < links.length ? LINE : 0);
  return {
    isSideways,
    width: isSideways ? depth : length,
    height: isSideways ? length : depth,
    cells,
    waypoints: (from, to) =>
      inRanks(routeOf(nameOf(from), nameOf(to))).map(({ x, y }) => ({ along: alongOf(x), depth: y })),
  };
}

/** Between its two ends, a route of dagre's has a point in a gap and a point in a rank by turns. */
function inRanks(route: Route): Route {
  return route.slice(1, -1).filter((_, i) => i % 2 === 1);
}

/** Each line has a point in every rank that it spans. Two cross where they swap sides from one rank to the next. */
function countCrossings(lines: readonly Route[]): number {
  const segments = lines.flatMap((line) => line.slice(1).map((to, i) => ({ from: line[i]!, to })));
  const pairs = segments.flatMap((a) =>
    segments.filter((b) => a.from.y === b.from.y && a.to.y === b.to.y && a.from.x < b.from.x && a.to.x > b.to.x),
  );
  return pairs.length;
}

/** Moves the ranks apart, since steep arrows are easier to follow. */
function stretched(layout: Layout, factor: number): Layout {
  const { isSideways, width, height, cells, waypoints } = layout;
  const moved = <Placed extends Point>(point: Placed) => ({ ...point, depth: point.depth * factor });
  return {
    isSideways,
    width: isSideways ? width * factor : width,
    height: isSideways ? height : height * factor,
    cells: new Map([...cells].map(([id, cell]) => [id, moved(cell)])),
    waypoints: (from, to) => waypoints(from, to).map(moved),
  };
}
