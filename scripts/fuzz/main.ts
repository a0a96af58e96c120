// npm run fuzz -- [--count N] [--seed N]
import { parseArgs } from "node:util";
import { Random } from "../random.js";
import { FUZZERS } from "./fuzzers.js";

const { values } = parseArgs({
  options: { count: { type: "string", default: "50000" }, seed: { type: "string", default: "1" } },
});

for (const [name, { input, exercise }] of Object.entries(FUZZERS)) {
  const random = new Random(Number(values.seed));
  const failures: string[] = [];
  let slowest = 0;
  for (let i = 0; i < Number(values.count); i++) {
    const text = input(random);
    const start = performance.now();
    try {
      exercise(text);
    } catch (error) {
      failures.push(`${JSON.stringify(text)}\n${error instanceof Error ? error.stack?.slice(0, 700) : error}`);
    }
    slowest = Math.max(slowest, performance.now() - start);
  }
  for (const failure of failures.sort((a, b) => a.length - b.length).slice(0, 3)) console.error(failure);
  console.log(`${name}: ${values.count} inputs, ${failures.length} failures, slowest ${slowest.toFixed(0)} ms`);
  if (failures.length > 0) process.exitCode = 1;
}
