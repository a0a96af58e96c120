#!/usr/bin/env node
// Runs the command from V8's cache of its compiled code, which halves the time that milner adds to Node's own start.
// V8 refuses a cache that another version of Node made, and then compiles the code as usual.
const { readFileSync } = require("node:fs");
const { Script } = require("node:vm");

const filename = `${__dirname}/command.js`;
const cachedData = readFileSync(`${__dirname}/command.cache`);
exports.script = new Script(`(require) => {${readFileSync(filename, "latin1")}\n}`, { filename, cachedData });
exports.script.runInThisContext()(require);
