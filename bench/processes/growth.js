// Prints the time of sortIndices on this many distinct rows, and the memory that it takes beyond them.
import { sortIndices } from '../../dist/index.js';
import { distinctVersion, generate } from '../../support/workloads.js';
import { time } from '../measure.js';

const rows = Number(process.argv[2]);
const versions = generate(rows, distinctVersion);
globalThis.gc();
await new Promise((resolve) => setTimeout(resolve, 500));

const before = process.memoryUsage.rss();
sortIndices(versions);
const bytesPerRow = (process.resourceUsage().maxRSS * 1024 - before) / rows;
console.log(JSON.stringify({ bytesPerRow, milliseconds: time(() => sortIndices(versions), { iterations: 7 }) }));
