// Prints the time of a new process's first call, and of warm ones: of sortIndices, or of the drop-in's sort.
import { readFileSync } from 'node:fs';
import { materialize } from '../../support/workloads.js';

const [file, entry] = process.argv.slice(2);
const { sort, sortIndices } = await import(entry);
const lines = readFileSync(file, 'latin1').trimEnd().split('\n');
const versions = materialize(lines.length, (row) => lines[row]);
// What reading left behind is not the sort's to collect.
lines.length = 0;
globalThis.gc();
await new Promise((resolve) => setTimeout(resolve, 200));

const times = Array.from({ length: 10 }, () => {
  const start = performance.now();
  if (sortIndices) sortIndices(versions);
  else sort(versions.slice());
  return performance.now() - start;
});
console.log(JSON.stringify({ first: times[0], warm: times.slice(3).sort((a, b) => a - b)[3] }));
