// Refits src/explain/weights.ts, and measures blame on cases that the weights were not fitted on.
//   npm run fit:blame -- FOLDER [--check] [--kinds]
// FOLDER holds student-errors.jsonl and slips.jsonl. With --check nothing is written; --kinds lists each kind of slip.
import { writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { applyEdits } from "../../src/diagnostics/diagnostic.js";
import { explainWith } from "../../src/explain/explain.js";
import { featuresOf } from "../../src/explain/features.js";
import { type Ranker, rankBy } from "../../src/explain/suspects.js";
import { Checker } from "../../src/ml/checker.js";
import { BLOCKS, type Case, longCases, markedCases, shortCases, studentCases } from "./corpus.js";
import { type Example, fit } from "./model.js";

/** How much the order of all the suspects counts beside the choice of the first. */
const LISTING = 0.3;

const options = { check: { type: "boolean" }, kinds: { type: "boolean" } } as const;
const { values, positionals } = parseArgs({ allowPositionals: true, options });
const [folder] = positionals;
if (!folder) {
  console.error("usage: npm run fit:blame -- FOLDER [--check] [--kinds]");
  process.exit(2);
}

function diagnose(source: string, rank: Ranker) {
  const checker = new Checker({});
  checker.explain = (solved, language, { most = 100 } = {}) => explainWith(rank, [solved].flat(), language, most);
  return checker.check({ source, isExpression: false }).diagnostics;
}

/** Two examples from a case's first conflict: which suspect to put first, and which to list. */
function examplesOf({ source, isRight }: Case, weight: number): Example[] {
  const examples: Example[] = [];
  diagnose(source, (experiments, suspects) => {
    if (examples.length > 0) return [...suspects];
    const candidates = featuresOf(experiments, suspects).map((features, i) => ({
      features,
      isRight: isRight(suspects[i]!.span!),
    }));
    examples.push(
      { candidates: candidates.filter((_, i) => suspects[i]!.canLead), weight },
      { candidates, weight: weight * LISTING },
    );
    return [...suspects];
  });
  return examples;
}

function score({ source, isRight, fixed, kind }: Case, rank: Ranker) {
  const diagnostics = diagnose(source, rank);
  const { suspects = [], hints = [] } = diagnostics[0] ?? {};
  const words = (text: string) => text.replace(/[\s()]/g, "").replace(/(\d\.)0\b/g, "$1");
  return {
    kind,
    first: suspects.slice(0, 1).some(isRight),
    three: suspects.slice(0, 3).some(isRight),
    single: diagnostics.length === 1,
    fix: fixed !== undefined && words(applyEdits(source, hints[0]?.edits ?? [])) === words(fixed),
  };
}

function print(name: string, scores: readonly ReturnType<typeof score>[]): void {
  const share = (key: "first" | "three" | "single" | "fix") =>
    `${((100 * scores.filter((each) => each[key]).length) / scores.length).toFixed(1)}%`;
  console.log(
    `| ${name} | ${scores.length} | ${share("first")} | ${share("three")} | ${share("single")} | ${share("fix")} |`,
  );
}

const marked = markedCases(folder);
// The real mistakes count for more than the made ones, and the marked slips, which are few, for most.
const sets = [
  { name: "students' mistakes", cases: studentCases(folder), weight: 1.5 },
  { name: "marked slips", cases: marked, weight: 3 },
  { name: "made slips, long programs", cases: longCases(), weight: 1 },
  { name: "made slips, short programs", cases: shortCases(marked), weight: 1 },
].map((set) => ({ ...set, examples: set.cases.map((each) => examplesOf(each, set.weight)) }));

const weightsWithout = (heldOut: number) =>
  fit(sets.flatMap(({ cases, examples }) => examples.filter((_, i) => cases[i]!.block !== heldOut).flat()));
const rankers = Array.from({ length: BLOCKS }, (_, block) => rankBy(weightsWithout(block)));

console.log("| held out | cases | first right | one of three | one report | first hint is the fix |");
for (const { name, cases } of sets) {
  const scores = cases.map((each) => score(each, rankers[each.block]!));
  print(name, scores);
  for (const kind of values.kinds ? [...new Set(scores.map((each) => each.kind.split("/")[0]))].sort() : [])
    print(
      `  ${kind}`,
      scores.filter((each) => each.kind.split("/")[0] === kind),
    );
}

if (!values.check) {
  const weights = Object.entries(weightsWithout(-1)).sort((a, b) => b[1] - a[1]);
  const lines = weights.map(([name, weight]) => `  ${JSON.stringify(name)}: ${weight},\n`);
  const heading =
    "// How much likelier each feature of features.ts makes a suspect to be blamed. Written by `npm run fit:blame`.\n";
  writeFileSync(
    "src/explain/weights.ts",
    `${heading}export const WEIGHTS: Readonly<Record<string, number>> = {\n${lines.join("")}};\n`,
  );
  console.log(`wrote ${weights.length} weights`);
}
