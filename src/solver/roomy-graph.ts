// A graph that takes its memory from an earlier one if it can. An editor checks one large text again and
// again, each time with a new solver, and touching new memory would cost as much as the solving.
import { Graph } from "../unify/graph.js";
import { Spare } from "../unify/spare.js";

/** A graph that needs no more cells than this is left to itself, and one that uses no more can spare the rest. */
const MODEST = 2 ** 14;

const roomiest = new Spare<{ graph?: RoomyGraph }>(() => ({}));

export class RoomyGraph extends Graph {
  protected override allocate(length: number): Int32Array {
    if (length <= MODEST) return super.allocate(length);
    const remembered = roomiest.get();
    const other = remembered.graph;
    remembered.graph = this;
    if (!other || other.cells.length < length || other.top > MODEST) return super.allocate(length);
    const { cells } = other;
    other.cells = cells.slice(0, MODEST);
    return cells;
  }
}
