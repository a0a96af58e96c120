// Checks each signature of the prelude against OCaml's, and lists the values that each module lacks.
import { check, Session } from "../../src/index.js";
import { MODULES } from "../../src/ml/prelude/prelude.js";
import { askOcaml, canonical } from "./ocamlc.js";

const OPTIONAL_ARGUMENT = /\?\w+:(?:[\w ]+|\(.*?\)) ->/g;

export async function comparePrelude(): Promise<boolean> {
  const session = new Session();
  const paths: string[] = [];
  const lacking: string[] = [];
  let missingCount = 0;
  for (const module of ["Stdlib", ...Object.keys(MODULES)]) {
    const ours = session.names(module).filter((name) => !/^(?:[A-Z]|(?:\(\)|\[\]|::|true|false)$)/.test(name));
    paths.push(...ours.map((name) => `${module}.( ${name} )`));
    const missing = [...(await valuesOf(`include ${module}`))]
      .filter(([name, type]) => !ours.includes(name) && !type.replace(OPTIONAL_ARGUMENT, "").includes(":"))
      .map(([name]) => name);
    missingCount += missing.length;
    if (missing.length > 0) lacking.push(`  ${module}: ${missing.join(" ")}`);
  }

  const source = paths.map((path, i) => `let v${i} = ${path}\n`).join("");
  const theirs = await valuesOf(source);
  const ours = new Map(check(source).bindings.map(({ name, type }) => [name, String(type)]));
  const wrong = paths.flatMap((path, i) => {
    const found = ours.get(`v${i}`) ?? "an error";
    const expected = theirs.get(`v${i}`)!.replace(OPTIONAL_ARGUMENT, "");
    return canonical(found) === canonical(expected) ? [] : [`  ${path} : ${found}, but OCaml says ${expected}`];
  });
  console.log([`prelude: ${paths.length - wrong.length} of ${paths.length} signatures agree`, ...wrong].join("\n"));
  console.log([`unlabelled values that its modules lack: ${missingCount}`, ...lacking].join("\n"));
  return wrong.length === 0;
}

async function valuesOf(source: string): Promise<Map<string, string>> {
  const answer = await askOcaml(source, 0);
  if (answer.verdict !== "ok") throw new Error(`OCaml rejects the prelude: ${answer.message}`);
  return answer.values;
}
