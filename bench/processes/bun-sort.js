// Run under Bun: sorts the lines of a file with Bun.semver.order, writes them to another, and prints the time.
import { readFileSync, writeFileSync } from 'node:fs';

const [input, output] = process.argv.slice(2);
const versions = JSON.parse(JSON.stringify(readFileSync(input, 'latin1').trimEnd().split('\n')));
const start = performance.now();
versions.sort(Bun.semver.order);
console.log(performance.now() - start);
writeFileSync(output, versions.join('\n'));
