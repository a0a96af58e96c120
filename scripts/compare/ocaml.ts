// Compares milner with `ocamlc -i`: on every signature of the prelude, and on random programs.
//   npm run compare:ocaml -- [--count N] [--seed N] [--show N]
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { check, type Scheme, Session } from "../../src/index.js";
import { MODULES } from "../../src/ml/prelude/prelude.js";
import { foldType } from "../../src/solver.js";
import { Random } from "../random.js";
import { randomProgram } from "./programs.js";

type Answer = { verdict: "ok"; values: Map<string, string> } | { verdict: "syntax" | "type"; message: string };

const number = (fallback: number) => ({ type: "string", default: String(fallback) }) as const;
const { values: options } = parseArgs({ options: { count: number(10_000), seed: number(1), show: number(5) } });
const folder = mkdtempSync(join(tmpdir(), "milner-"));
process.on("exit", () => rmSync(folder, { recursive: true }));

function askOcaml(source: string, worker: number): Promise<Answer> {
  const file = join(folder, `program${worker}.ml`);
  writeFileSync(file, source);
  return new Promise((resolve) => {
    execFile("ocamlc", ["-i", "-w", "-a", file], (error, output, errors) => {
      if (error?.code === "ENOENT") {
        console.error("ocamlc is not installed; on Debian: apt-get install ocaml-nox");
        process.exit(2);
      }
      const message = errors.slice(errors.search(/^Error/m)).replace(/\s+/g, " ");
      if (error)
        return resolve({
          verdict: /^Error: (Syntax|Illegal|Invalid literal|Unknown modifier|.*not terminated|.*unterminated)/.test(
            message,
          )
            ? "syntax"
            : "type",
          message,
        });
      const items = output
        .replace(/\n\s+/g, " ")
        .matchAll(/^(?:val|external) (?:\( (\S+) \)|(\S+)) : (.*?)(?: = ".*)?$/gm);
      resolve({
        verdict: "ok",
        values: new Map([...items].map(([, operator, name, type]) => [operator ?? name!, type!])),
      });
    });
  });
}

/** The same text for types that differ only in spacing and in the names of their variables. */
function canonical(type: string): string {
  const names: string[] = [];
  const rename = (name: string) =>
    `${name.startsWith("'_") ? "weak" : "'"}${names.includes(name) ? names.indexOf(name) : names.push(name) - 1}`;
  return type.replace(/'\w+/g, rename).replace(/\s+/g, "");
}

function expanded({ type }: Scheme): string {
  return canonical(
    foldType<string>(type, (part, parts) =>
      part.kind === "variable"
        ? `'v${Math.abs(part.id)}`
        : part.kind === "alias"
          ? parts.at(-1)!
          : `${part.name}(${parts})`,
    ),
  );
}

/** Whether two types differ only in which abbreviations they show. */
function sameOnceExpanded(source: string, ours: Scheme, theirs: string): boolean {
  const session = new Session();
  session.check(source);
  const [declared] = session.check(`external theirs : ${theirs.replaceAll("'_", "'")} = "%identity"`).bindings;
  const weakCount = (text: string) => new Set(text.match(/'_\w+/g)).size;
  return (
    declared !== undefined &&
    expanded(declared.type) === expanded(ours) &&
    weakCount(theirs) === weakCount(String(ours))
  );
}

const AGREE = "agree";
/** The one difference in verdicts that docs/language.md lists and the generator can reach. */
const RESCOPED = "a type variable after `let exception`";
const TOLERATED = [AGREE, RESCOPED, "refused by name", "same type, other abbreviations"];

function compare(source: string, theirs: Answer): [outcome: string, detail: string] {
  const { ok, bindings, diagnostics } = check(source);
  const verdict = ok ? "ok" : diagnostics.some(({ code }) => code === "syntax") ? "syntax" : "type";
  const messages = `milner: ${diagnostics[0]?.message}\nocamlc: ${theirs.verdict === "ok" ? "ok" : theirs.message}`;
  if (verdict !== theirs.verdict) {
    if (theirs.verdict === "ok" && diagnostics[0]?.code === "escaping-variable" && source.includes("let exception"))
      return [RESCOPED, messages];
    return [
      diagnostics.some(({ message }) => message.endsWith("not supported"))
        ? "refused by name"
        : `milner says ${verdict}, OCaml ${theirs.verdict}`,
      messages,
    ];
  }
  const ours = new Map(bindings.map(({ name, type }) => [name, type]));
  const different =
    theirs.verdict === "ok"
      ? [...theirs.values].filter(([name, type]) => canonical(String(ours.get(name))) !== canonical(type))
      : [];
  if (different.length === 0) return [AGREE, ""];
  const isSame = different.every(([name, type]) => ours.has(name) && sameOnceExpanded(source, ours.get(name)!, type));
  return [
    isSame ? "same type, other abbreviations" : "different types",
    different.map(([name, type]) => `milner: ${name} : ${ours.get(name)}\nocamlc: ${name} : ${type}`).join("\n"),
  ];
}

/** Each value of the prelude is bound to a name, and both are asked its type. Optional arguments are left out of OCaml's. */
async function comparePrelude(): Promise<boolean> {
  const session = new Session();
  const members = ["Stdlib", ...Object.keys(MODULES)].flatMap((module) =>
    session.names(module).map((name) => ({ module, name })),
  );
  const values = members
    .filter(({ name }) => /^[a-z_]/.test(name) || !/^(?:\w|\(\)|\[\])/.test(name))
    .filter(({ name }) => name !== "true" && name !== "false");
  const source = values.map(({ module, name }, i) => `let v${i} = ${module}.( ${name} )\n`).join("");
  const theirs = await askOcaml(source, 0);
  if (theirs.verdict !== "ok") throw new Error(`OCaml rejects the prelude: ${theirs.message}`);
  const { bindings } = check(source);
  const wrong = values.flatMap(({ module, name }, i) => {
    const expected = theirs.values.get(`v${i}`)!.replace(/\?\w+:(?:\w+|\(.*?\)) ->/g, "");
    return canonical(String(bindings[i]?.type)) === canonical(expected)
      ? []
      : [`  ${module}.${name} : ${bindings[i]?.type}, but OCaml says ${expected}`];
  });
  console.log([`prelude: ${values.length - wrong.length} of ${values.length} signatures agree`, ...wrong].join("\n"));
  return wrong.length === 0;
}

async function comparePrograms(): Promise<boolean> {
  const outcomes = new Map<string, string[]>();
  const verdicts = { ok: 0, type: 0, syntax: 0 };
  let next = 0;
  const work = async (worker: number) => {
    while (next < Number(options.count)) {
      const source = randomProgram(new Random(Number(options.seed) * 1_000_003 + next++ * 7919));
      const theirs = await askOcaml(source, worker);
      const [outcome, detail] = compare(source, theirs);
      verdicts[theirs.verdict]++;
      if (!outcomes.has(outcome)) outcomes.set(outcome, []);
      outcomes.get(outcome)!.push(source + detail);
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() + 1 }, (_, worker) => work(worker)));

  for (const [outcome, examples] of outcomes) {
    const shortest =
      outcome === AGREE ? [] : examples.sort((a, b) => a.length - b.length).slice(0, Number(options.show));
    for (const example of shortest) console.log(`--- ${outcome}\n${example}`);
  }
  console.log(
    `programs: ${options.count}; OCaml finds ${verdicts.ok} well typed, ${verdicts.type} ill typed, ${verdicts.syntax} malformed`,
  );
  for (const [outcome, { length }] of outcomes) console.log(`  ${outcome}: ${length}`);
  return [...outcomes.keys()].every((outcome) => TOLERATED.includes(outcome));
}

const results = [await comparePrelude(), await comparePrograms()];
process.exitCode = results.every(Boolean) ? 0 : 1;
