import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

// With this set, Node reads a file of certificates at every start, which would flatter each ratio to `node -e 0`.
delete process.env.NODE_EXTRA_CA_CERTS;

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1]!;

/** Milliseconds for one call: the median of some batches, after one to warm up. A batch takes in its share of garbage collection. */
export function timePerCall(action: () => unknown, batch = 1, batches = 5): number {
  const runBatch = () => {
    for (let i = 0; i < batch; i++) action();
  };
  return timeInTurns([runBatch], batches)[0]! / batch;
}

/** The median milliseconds of each action. They take turns, so that a slow spell of the machine falls on all alike. */
export function timeInTurns(actions: readonly (() => unknown)[], rounds: number): number[] {
  const times = Array.from({ length: rounds + 1 }, () =>
    actions.map((action) => {
      const start = performance.now();
      action();
      return performance.now() - start;
    }),
  );
  return actions.map((_, i) => median(times.slice(1).map((round) => round[i]!)));
}

export function isInstalled(command: string): boolean {
  return spawnSync(command, ["--version"]).error === undefined;
}

const folder = mkdtempSync(join(tmpdir(), "milner-bench-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

export function scratchFile(name: string, text: string): string {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}

/** Runs a command to its end. Peak memory is known only if GNU time is installed. */
export function runProcess(command: readonly string[], { unlimitedStack = false } = {}) {
  const timed = isInstalled("/usr/bin/time") ? ["/usr/bin/time", "-f", "peak %M", ...command] : command;
  // Only a shell can lift the limit on the stack, and Windows fixes it when a program is linked.
  const lifted = unlimitedStack && process.platform !== "win32";
  const [program, ...args] = lifted ? ["sh", "-c", 'ulimit -s unlimited; exec "$@"', "sh", ...timed] : timed;
  const start = performance.now();
  const { status, stderr } = spawnSync(program!, args, {
    encoding: "utf8",
    maxBuffer: 2 ** 28,
    stdio: ["pipe", "ignore", "pipe"],
  });
  return {
    seconds: (performance.now() - start) / 1000,
    mebibytes: Number(/peak (\d+)\s*$/.exec(stderr)?.[1]) / 1024,
    status,
    stderr,
  };
}

/** Prints a row of a Markdown table. */
export function row(...cells: (string | number)[]): void {
  const shown = cells.map((cell) =>
    typeof cell === "string"
      ? cell
      : Number.isNaN(cell)
        ? "?"
        : Number(cell.toPrecision(3)).toLocaleString("en", { maximumFractionDigits: 4 }),
  );
  console.log(`| ${shown.join(" | ")} |`);
}

export function table(...headings: string[]): void {
  console.log();
  row(...headings);
  row(...headings.map(() => "---"));
}
