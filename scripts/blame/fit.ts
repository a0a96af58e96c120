// Refits src/explain/weights.ts, and measures blame on cases that the weights were not fitted on.
//   npm run fit:blame -- FOLDER [--check]
// FOLDER holds student-errors.jsonl and student-fixes.jsonl. With --check nothing is written.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { candidatesOf } from "../../src/explain/blame.js";
import { workbenchFor } from "../../src/explain/explain.js";
import { featuresOf } from "../../src/explain/features.js";
import { Inquiry } from "../../src/explain/inquiry.js";
import { WEIGHTS } from "../../src/explain/weights.js";
import { check } from "../../src/index.js";
import { Checker } from "../../src/ml/checker.js";
import { Outcome } from "../../src/solver/outcome.js";
import { Random } from "../random.js";
import { type Case, isRight, readCases } from "./corpus.js";
import { type Example, fit } from "./model.js";
import { withSlip } from "./slips.js";

const BLOCKS = 5;
/** How much a made-up slip counts beside a student's real mistake. */
const SLIP_WEIGHT = 0.5;

const { values, positionals } = parseArgs({ allowPositionals: true, options: { check: { type: "boolean" } } });
const [folder] = positionals;
if (!folder) {
  console.error("usage: npm run fit:blame -- FOLDER [--check]");
  process.exit(2);
}

function examplesOf(item: Case, weight: number): Example[] {
  const examples: Example[] = [];
  new Checker({}).check({
    source: item.source,
    isExpression: false,
    explain: (solved, language) => {
      const bench =
        solved.ok || examples.length > 0 ? undefined : workbenchFor(Outcome.behind(solved), language, Infinity);
      const conflict = bench?.found.conflicts[0];
      if (!bench || !conflict) return [];
      const inquiry = new Inquiry(bench, conflict);
      const candidates = candidatesOf(inquiry).map((place) => ({
        features: featuresOf(inquiry, place),
        isRight: isRight(item, place.span),
      }));
      examples.push({ candidates, weight });
      return [];
    },
  });
  return examples;
}

/** Neighbouring cases are one student's retries, so a block is a run of neighbours and never a random sample. */
function blocksOf(cases: readonly Case[], weight: number) {
  return Array.from({ length: BLOCKS }, (_, i) => {
    const block = cases.slice(Math.floor((i * cases.length) / BLOCKS), Math.floor(((i + 1) * cases.length) / BLOCKS));
    return { cases: block, examples: block.flatMap((item) => examplesOf(item, weight)) };
  });
}

function install(weights: Record<string, number>): void {
  for (const name of Object.keys(WEIGHTS)) Reflect.deleteProperty(WEIGHTS, name);
  Object.assign(WEIGHTS, weights);
}

function score(item: Case) {
  const suspects = check(item.source).diagnostics[0]?.suspects ?? [];
  return {
    rank: suspects.findIndex((suspect) => isRight(item, suspect)),
    length: suspects[0] ? suspects[0].end - suspects[0].start : 0,
  };
}

const random = new Random(1);
const slips = readCases(join(folder, "student-fixes.jsonl")).flatMap(({ source }) =>
  [withSlip(source, random) ?? [], withSlip(source, random) ?? []]
    .flat()
    .map(({ source, start, end }): Case => ({ source, changed: [[start, end]] })),
);
const sets = [
  {
    name: "students' mistakes",
    blocks: blocksOf(readCases(join(folder, "student-errors.jsonl")), 1),
    scores: [] as ReturnType<typeof score>[],
  },
  { name: "made-up slips", blocks: blocksOf(slips, SLIP_WEIGHT), scores: [] as ReturnType<typeof score>[] },
];
const examplesOutside = (heldOut: number) =>
  sets.flatMap(({ blocks }) => blocks.flatMap(({ examples }, i) => (i === heldOut ? [] : examples)));

for (let heldOut = 0; heldOut < BLOCKS; heldOut++) {
  install(fit(examplesOutside(heldOut)));
  for (const { blocks, scores } of sets) scores.push(...blocks[heldOut]!.cases.map(score));
}
for (const { name, scores, blocks } of sets) {
  const within = (places: number) =>
    ((100 * scores.filter(({ rank }) => rank >= 0 && rank < places).length) / scores.length).toFixed(1);
  const median = scores.map(({ length }) => length).sort((a, b) => a - b)[scores.length >> 1];
  const reachable = blocks
    .flatMap(({ examples }) => examples)
    .filter(({ candidates }) => candidates.some((each) => each.isRight)).length;
  console.log(
    `${name}, ${scores.length} held out: first right ${within(1)}%, one of three ${within(3)}%, median length ${median}`,
  );
  console.log(`  some candidate is right in ${((100 * reachable) / scores.length).toFixed(1)}%`);
}

if (!values.check) {
  const weights = Object.entries(fit(examplesOutside(-1))).sort((a, b) => b[1] - a[1]);
  const lines = weights.map(([name, weight]) => `  ${/^\w+$/.test(name) ? name : JSON.stringify(name)}: ${weight},\n`);
  const heading =
    "// How much likelier each feature of features.ts makes a suspect to be blamed. Written by `npm run fit:blame`.\n";
  writeFileSync(
    "src/explain/weights.ts",
    `${heading}export const WEIGHTS: Readonly<Record<string, number>> = {\n${lines.join("")}};\n`,
  );
  console.log(`wrote ${weights.length} weights`);
}
