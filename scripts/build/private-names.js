// Finds the property names that no user can see, so that the bundles can shorten them. That is a tenth of their size.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The declaration files that hold the public types. Every name in one stays as it is. */
const PUBLIC = [
  "explain/derivation",
  "explain/diagnostic",
  "explain/format",
  "explain/language",
  "ml/api",
  "ml/limits",
  "ml/options",
  "ml/results",
  "ml/tree",
  "solver/limits",
  "solver/scheme",
  "solver/solved",
  "solver/solver",
  "solver/types",
  "unify/errors",
  "unify/incremental",
  "unify/result",
  "unify/substitution",
  "unify/syntax",
  "unify/term",
  "unify/unify",
];

const wordsOf = (text, pattern) => [...text.matchAll(pattern)].map((match) => match[1]);
const withoutComments = (text) => text.replace(/\/\*[\s\S]*?\*\/|^\s*\/\/.*$/gm, "");

function readAll(folder, ending) {
  const files = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(ending));
  return files.map((file) => withoutComments(readFileSync(join(folder, file), "utf8"))).join("\n");
}

/** Every property of the language's own objects, such as `length` and `map`. */
function builtInNames() {
  const classes = [
    Object,
    Function,
    Array,
    String,
    Number,
    Math,
    Map,
    Set,
    WeakMap,
    WeakSet,
    RegExp,
    Error,
    Int32Array,
    Object.getPrototypeOf(Int32Array),
    Symbol,
    JSON,
    Intl,
    Intl.Segmenter,
  ];
  const samples = [
    /(?:)/.exec(""),
    /(?:)/,
    new Error(""),
    [].values().next(),
    Object.getPrototypeOf([].values()),
    ...new Intl.Segmenter().segment("a"),
  ];
  return [...classes, ...classes.map((each) => each.prototype ?? {}), ...samples].flatMap((each) =>
    Object.getOwnPropertyNames(each),
  );
}

/** The declarations must have been built. */
export function privateNames() {
  const source = readAll("src", ".ts");
  const declarations = PUBLIC.map((file) => withoutComments(readFileSync(`dist/types/${file}.d.ts`, "utf8"))).join(
    "\n",
  );
  const kept = new Set([
    ...builtInNames(),
    ...wordsOf(declarations.replace(/^\s*private .*$/gm, ""), /(\w+)/g),
    // A name that is also a string may be looked up by that string.
    ...wordsOf(source, /"(\w+)"/g),
  ]);
  // Only what a class or an interface declares is renamed, never the keys of a table.
  const members = wordsOf(
    source,
    /(?:^ {2}|readonly |private |protected |override |static |get )(\w+)\??(?:\(|<|: [^\n]*;| = )/gm,
  );
  const fields = wordsOf(source, /readonly (\w+)\??:/g);
  return [...new Set([...members, ...fields])].filter((name) => !kept.has(name));
}
