#!/usr/bin/env node
// From Node 22 on, later runs skip compiling the command.
require('node:module').enableCompileCache?.();
require('../dist/cli/main.js').main(process.argv.slice(2));
