#!/usr/bin/env node
// Starts the command from the bytecode that the build saved. Another version of V8 refuses that, and compiles the script.

const { readFileSync }: typeof import('node:fs') = require('node:fs');
const { Script }: typeof import('node:vm') = require('node:vm');

const filename = `${__dirname}/command.script`;
const cachedData = readFileSync(`${__dirname}/command.cache`);
new Script(readFileSync(filename, 'latin1'), { filename, cachedData }).runInThisContext()(require, __filename);
