import { test } from "uvu";
import * as assert from "uvu/assert";
import { UnionFind } from "../../src/core/union-find.js";
import { times } from "../support/core.js";

function setsOf(count) {
  const sets = new UnionFind();
  const nodes = times(count, () => sets.add(1));
  const depth = (node) => (sets.get(node, 0) < 0 ? 0 : 1 + depth(sets.get(node, 0)));
  return { sets, nodes, deepest: () => Math.max(...nodes.map(depth)) };
}

/** Joins equal trees in rounds, which makes the deepest tree that union by rank allows. */
function joinInRounds(sets, nodes) {
  let roots = nodes;
  while (roots.length > 1) roots = times(roots.length / 2, (i) => sets.union(roots[2 * i], roots[2 * i + 1]));
  return roots[0];
}

test("the lower tree goes under the higher, on whichever side it is", () => {
  for (const join of [(sets, a, b) => sets.union(a, b), (sets, a, b) => sets.union(b, a)]) {
    const { sets, nodes, deepest } = setsOf(500);
    const root = nodes.reduce((root, node) => join(sets, root, node));
    assert.equal([deepest(), nodes.every((node) => sets.find(node) === root)], [1, true]);
  }
});

test("rank grows only when it must, so it is the depth of the tree", () => {
  const { sets, nodes, deepest } = setsOf(8 + 100);
  const deep = joinInRounds(sets, nodes.slice(0, 8));
  const wide = nodes.slice(8).reduce((root, node) => sets.union(root, node));
  assert.equal([sets.union(deep, wide), deepest()], [deep, 3]);
});

test("a find points every node on its path at the root", () => {
  const { sets, nodes, deepest } = setsOf(256);
  const root = joinInRounds(sets, nodes);
  const path = [nodes[0]];
  while (path.at(-1) !== root) path.push(sets.get(path.at(-1), 0));
  assert.equal([deepest(), path.length], [8, 9]);
  sets.find(nodes[0]);
  assert.ok(path.slice(0, -1).every((node) => sets.get(node, 0) === root));
});

test("a rollback undoes unions, shortcuts, fields and new nodes", () => {
  const { sets, nodes } = setsOf(8);
  const halves = [nodes.slice(0, 4), nodes.slice(4)].map((half) => joinInRounds(sets, half));
  const contents = () => [sets.size, sets.top, nodes.map((node) => [sets.get(node, 0), sets.get(node, 1)])];
  const before = contents();
  const snapshot = sets.snapshot();
  sets.union(sets.union(...halves), sets.add(1));
  for (const node of nodes) sets.set(sets.find(node), 1, node);
  sets.rollback(snapshot);
  assert.equal([contents(), sets.size], [before, 8]);
});

test("an outer snapshot undoes what an inner one kept, and what came after it was closed", () => {
  for (const close of ["commit", "rollback"]) {
    const { sets, nodes } = setsOf(2);
    const undone = [];
    const outer = sets.snapshot();
    const inner = sets.snapshot();
    sets.set(nodes[0], 1, 7);
    sets.onRollback(() => undone.push("inner"));
    sets[close](inner);
    sets.set(nodes[1], 1, 8);
    sets.rollback(outer);
    assert.equal([nodes.map((node) => sets.get(node, 1)), undone], [[0, 0], ["inner"]]);
  }
});

test("nothing is kept for undoing once no snapshot is open, or about a node younger than the snapshot", () => {
  for (const close of ["commit", "rollback"]) {
    const { sets, nodes } = setsOf(1);
    const write = (node) => [sets.set(node, 1, 1), sets.onRollback(() => {})];
    const first = sets.snapshot();
    write(nodes[0]);
    sets[close](first);
    write(nodes[0]);
    const second = sets.snapshot();
    sets.set(sets.add(1), 1, 1);
    assert.equal([second.undoLength, sets.snapshot().trailLength], [0, 0]);
  }
});

test.run();
