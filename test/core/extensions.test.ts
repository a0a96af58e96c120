import { test } from "uvu";
import * as assert from "uvu/assert";
import { solve } from "../../src/core/solve.js";
import { newCore, readsDuring, times } from "../support/core.js";
import { Eq, fn, int, list, Record, record, tuple } from "../support/small-language.js";

const equal = ({ state }, actual, expected) => solve(state, { kind: "equal", actual, expected });
const label = (i) => `field${i}`;
const wide = (count, rest) =>
  Record.of(
    times(count, (i) => [label(i), int]),
    rest,
  );

const WORKLOADS = {
  "accesses to one parameter": (core, count) => {
    const parameter = core.variable();
    times(count, (i) => equal(core, parameter, record({ [label(i)]: core.variable() }, core.variable())));
  },
  "accesses to one wide record": (core, count) => {
    const value = core.variable();
    equal(core, value, wide(count));
    times(count, (i) => equal(core, record({ [label(i)]: core.variable() }, core.variable()), value));
  },
  "fields added one at a time, with an access after each": (core, count) => {
    let value = record({});
    times(count, (i) => {
      const extended = core.variable();
      equal(core, extended, record({ [label(i)]: int }, value));
      equal(core, extended, record({ [label(0)]: int }, core.variable()));
      value = extended;
    });
  },
  "updates of one wide record": (core, count) => {
    const value = core.variable();
    equal(core, value, wide(count));
    times(count, (i) => {
      const updated = record({ [label(i)]: int }, core.variable());
      equal(core, value, updated);
      equal(core, value, updated);
    });
  },
  "constrained variables that are then all made equal": (core, count) => {
    const variables = times(count, () => core.variable());
    for (const type of variables) solve(core.state, { kind: "require", class: Eq, type });
    for (let i = count - 1; i > 0; i--) equal(core, variables[i], variables[i - 1]);
    equal(core, variables[0], list(int));
  },
  "constraints on one large type": (core, count) => {
    const type = core.variable();
    equal(core, type, tuple(...times(count, () => list(int))));
    times(count, () => solve(core.state, { kind: "require", class: Eq, type }));
  },
  "`let`s beside many constraints that wait": (core, count) => {
    times(count, () => {
      const type = core.variable();
      solve(core.state, { kind: "enter" });
      solve(core.state, { kind: "when", type, held: [fn(type, core.variable())] });
      solve(core.state, { kind: "generalise", binders: [], types: [], rigids: [] });
    });
  },
};

for (const [name, workload] of Object.entries(WORKLOADS)) {
  test(`near-linear work and memory: ${name}`, () => {
    const [small, large] = [100, 800].map((count) => {
      const core = newCore();
      const reads = readsDuring(core.graph, () => workload(core, count));
      assert.equal(core.failures(), []);
      return { reads, nodes: core.graph.size };
    });
    // Eight times the size costs 12 times as much at n log n, and 64 times at n².
    for (const cost of ["reads", "nodes"])
      assert.ok(large[cost] < 15 * small[cost], `${small[cost]}, then ${large[cost]} ${cost}`);
  });
}

test.run();
