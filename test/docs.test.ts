// Runs the examples in the README and docs. `npm run test:update` writes their present output back.
//   A `console` block holds commands, each after "$ ", with what they print.
//   The `js` blocks of one page are one program, and its `text` blocks, in order, are what that prints.
import { existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { runScript, UPDATING } from "./support/helpers.js";
import { outputOf } from "./support/shell.js";

const PAGES = [
  "README.md",
  ...readdirSync("docs")
    .filter((file) => file.endsWith(".md"))
    .map((file) => `docs/${file}`),
];
const BLOCK = /^```(console|js|text)\n([\s\S]*?)^```$/gm;
const BREAK = "<<next block>>";

function transcript(block) {
  const commands = [...block.matchAll(/^\$ (.*)$/gm)].map(([, command]) => command);
  return commands.map((command) => `$ ${command}\n${outputOf(command)}`).join("");
}

function refreshed(page) {
  const program = [...page.matchAll(BLOCK)]
    .map(([, kind, body]) => ({ js: body, text: `console.log("${BREAK}");`, console: "" })[kind])
    .join("\n");
  const outputs = program.trim() ? runScript("--input-type=module", "-e", program).split(`${BREAK}\n`) : [""];
  const result = page.replace(BLOCK, (whole, kind, body) =>
    kind === "js" ? whole : `\`\`\`${kind}\n${kind === "text" ? outputs.shift() : transcript(body)}\`\`\``,
  );
  assert.equal(outputs, [""], "output that no text block shows");
  return result;
}

for (const path of PAGES) {
  test(`the examples in ${path} print what it says`, () => {
    const page = readFileSync(path, "utf8");
    if (UPDATING) writeFileSync(path, refreshed(page));
    else assert.fixture(refreshed(page), page);
  });

  test(`the links in ${path} lead somewhere`, () => {
    for (const [, target] of readFileSync(path, "utf8").matchAll(/\]\(([\w./-]+)(?:#[\w-]+)?\)/g))
      assert.ok(existsSync(join(dirname(path), target)), target);
  });
}

test.run();
