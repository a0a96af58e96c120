import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { lastTypeOf } from "../support/helpers.js";

const table = readFileSync("docs/errors.md", "utf8").split("## Codes")[1].split("## Hints")[0];

for (const [, code, example] of table.matchAll(/^\| `([\w-]+)` \| `(.*?)` \| /gm)) {
  test(`the manual's example of ${code}`, () =>
    assert.is(lastTypeOf(example.replaceAll("\\|", "|"), { pure: code === "impure" }), code));
}

test.run();
