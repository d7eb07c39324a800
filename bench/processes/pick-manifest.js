// Prints the time that a project's npm-pick-manifest takes to load and to pick a version for each range.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

const [project, file] = process.argv.slice(2);
const { documents, wanted } = JSON.parse(readFileSync(file));
const start = performance.now();
const pick = createRequire(`${project}/`)('npm-pick-manifest');
const answers = wanted.map(([name, range]) => {
  try {
    return pick(documents[name], range).version;
  } catch (error) {
    return error.code;
  }
});
console.log(JSON.stringify({ milliseconds: performance.now() - start, answers }));
