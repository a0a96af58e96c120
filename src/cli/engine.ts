// Settings of V8 for one long check in a short process. Together they save about a fifth of the time on two cores.

// Try any new one on a large file: some, such as `--no-concurrent-marking`, crash V8 if set once it is running.
const FLAGS = [
  // A large file is half checked before the checker is optimised. With less done to each function it is ready sooner.
  "--max-inlined-bytecode-size-cumulative=100",
  "--no-turbo-loop-peeling",
  "--no-turbo-escape",
  // Nearly all objects die with their definition, so a small young generation will do, and it stays in the cache.
  "--semi-space-growth-factor=1",
  "--no-parallel-scavenge",
];

/** Only for the V8 of Node 20, on which they were measured. Another may not know them, and would say so. */
export async function tuneEngine(): Promise<void> {
  if (process.versions.v8.startsWith("11.3.")) (await import("node:v8")).setFlagsFromString(FLAGS.join(" "));
}
