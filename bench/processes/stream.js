// Times one call on a stream of fresh objects, and then on an array of the same. The peak is read before that is made.

import * as arrays from '../../dist/index.js';
import * as streams from '../../dist/stream.js';

const [[call, isAsync], order, count, groupCount] = [
  process.argv[2].split(' '),
  process.argv[3],
  ...process.argv.slice(4).map(Number),
];
const [key, group] = [({ version }) => version, ({ name }) => name];

function* items() {
  for (let id = 0, state = 1; id < count; id++) {
    state = Math.imul(state, 1_664_525) + 1_013_904_223;
    const step = order === 'rising' ? Math.floor(id / groupCount) : (state >>> 8) % 997;
    const version = `${Math.floor(step / 100)}.${Math.floor(step / 10) % 10}.${step % 10}${id % 13 ? '' : '-rc.1'}`;
    yield { id, name: `crate-${(state >>> 4) % groupCount}`, version };
  }
}

async function* awaitedItems() {
  for (const item of items()) yield item;
}

async function time(work) {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function drain(source) {
  let length = 0;
  if (Symbol.asyncIterator in source)
    for await (const { name, version } of source) length += name.length + version.length;
  else for (const { name, version } of source) length += name.length + version.length;
  return length;
}

const CALLS = {
  latest: [(source) => streams.latest(source, { key }), (all) => arrays.latest(all, { key })],
  latestBy: [
    (source) => streams.latestBy(source, { key, group }),
    (all) => arrays.latestBy(all.map(group), all, { key }),
  ],
  dedupe: [(source) => drain(streams.dedupe(source, { key })), (all) => arrays.dedupe(all, { key })],
};
const [[onStream, onArray], open] = [CALLS[call], isAsync ? awaitedItems : items];
const iterating = await time(() => drain(open()));
const beyond = (await time(() => onStream(open()))) - iterating;
const megabytes = process.resourceUsage().maxRSS / 1000;
const all = [...items()];
console.log(JSON.stringify({ beyond, array: await time(() => onArray(all)), megabytes }));
