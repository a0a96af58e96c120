// As much of a shell as the commands in the docs need, so that they can be run where there is none.
import { closeSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { milner, scratch } from "./helpers.js";

/** What a command prints, on both its streams. It is a pipeline of `echo`, `printf` and `milner`. */
export function outputOf(command) {
  const stages = [[]];
  for (const [word, single, double] of command.matchAll(/'([^']*)'(?!\S)|"([^"\\$`]*)"(?!\S)|\S+/g)) {
    if (word === "|") stages.push([]);
    else if (single !== undefined || double !== undefined || /^[\w./=-]+$/.test(word))
      stages.at(-1).push(single ?? double ?? word);
    else throw new Error(`only plain and wholly quoted words are understood, and not ${word} in: ${command}`);
  }
  return stages.reduce(run, "");
}

function run(input, [program, ...args]) {
  if (program === "echo") return `${args.join(" ")}\n`;
  if (program === "printf") return args[0].replaceAll("\\n", "\n");
  if (program !== "milner") throw new Error(`${program} cannot be run here`);
  // One file for both streams keeps their lines in order.
  const path = join(scratch, "output.txt");
  const file = openSync(path, "w");
  milner(args, { cwd: ".", input, stdio: ["pipe", file, file] });
  closeSync(file);
  return readFileSync(path, "utf8");
}
