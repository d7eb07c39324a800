// Prints the time that a project takes to require a package and get a first answer from it.
import { createRequire } from 'node:module';

const [project, name] = process.argv.slice(2);
const require = createRequire(`${project}/`);
const start = performance.now();
const answers = [require(name).satisfies('1.2.3', '^1.2')];
console.log(JSON.stringify({ milliseconds: performance.now() - start, answers }));
