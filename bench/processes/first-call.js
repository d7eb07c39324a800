// Prints the time of a new process's first sortIndices, and of warm ones.
import { readFileSync } from 'node:fs';
import { sortIndices } from '../../dist/index.js';
import { materialize } from '../../support/workloads.js';

const lines = readFileSync(process.argv[2], 'latin1').trimEnd().split('\n');
const versions = materialize(lines.length, (row) => lines[row]);
// What reading left behind is not the sort's to collect.
globalThis.gc();
await new Promise((resolve) => setTimeout(resolve, 200));

const times = Array.from({ length: 10 }, () => {
  const start = performance.now();
  sortIndices(versions);
  return performance.now() - start;
});
console.log(JSON.stringify({ first: times[0], warm: times.slice(3).sort((a, b) => a - b)[3] }));
