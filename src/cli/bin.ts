#!/usr/bin/env node
import { main } from './main.js';

// Exit outright: a read of standard input may still be waiting.
process.exit(await main(process.argv.slice(2)));
