#!/usr/bin/env node
// The command is a file of its own because Node caches only what is loaded after this call, which it has from 22.1 on.
require("node:module").enableCompileCache?.();
require("./command.cjs");
