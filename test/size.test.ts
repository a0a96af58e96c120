import { test } from "uvu";
import * as assert from "uvu/assert";
import { gzippedSize } from "../scripts/bench/size.js";

// The first is the budget. The other two are over theirs, and should at least not grow unnoticed.
for (const [entry, most] of Object.entries({ "milner/unify": 8000, "milner/solver": 24_500, milner: 62_000 })) {
  test(`${entry} is at most ${most} bytes, minified and gzipped`, () => {
    const size = gzippedSize(entry);
    assert.ok(size <= most, `it is ${size}`);
  });
}

test.run();
