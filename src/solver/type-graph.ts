// The graph, with what only the type solver needs of it.
import { type Checkpoint, Graph, type Node } from "../unify/graph.js";
import { Spare } from "../unify/spare.js";

/** A graph that needs no more cells than this is left to itself, and one that uses no more can spare the rest. */
const MODEST = 2 ** 14;

const roomiest = new Spare<{ graph?: TypeGraph }>(() => ({}));

export class TypeGraph extends Graph {
  /** The address that the next node will have. Addresses rise with age. */
  get nextNode(): Node {
    return this.top as Node;
  }

  /** Whether any node older than the checkpoint has been written to since. */
  changedSince(checkpoint: Checkpoint): boolean {
    for (let i = checkpoint.trailLength; i < this.trail.length; i += 2) {
      if (this.trail[i]! < checkpoint.top) return true;
    }
    return false;
  }

  /**
   * Takes the memory of an earlier graph if it can. An editor checks one large text again and again,
   * each time with a new solver, and touching new memory would cost as much as the solving.
   */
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
