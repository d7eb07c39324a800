// versort/semver beside node-semver.

import semver from 'semver';
import ours from '../../dist/compat/index.js';
import { checkSame, time, timeOnce } from '../measure.js';
import { atLeast, printTable } from '../report.js';

const SIZES = [2, 3, 8, 9, 15, 16, 100, 1000, 10_000];
const POOL_ROWS = 20_000;

export function dropIn({ workloads, quick }) {
  const versions = workloads.crates();
  const pool = versions.slice(0, POOL_ROWS);
  const listsOf = (size) =>
    Array.from({ length: Math.floor(pool.length / size) }, (_, i) => pool.slice(i * size, (i + 1) * size));
  const table = [];
  const race = (what, inputs, call, target) => {
    const [expected, actual] = [semver, ours].map((library) => inputs.map((input) => String(call(library, input))));
    checkSame(what, actual, expected);
    const [theirs, mine] = [semver, ours].map((library) =>
      time(() => inputs.map((input) => call(library, input)), { warmups: 10 }),
    );
    table.push([what, (theirs * 1000) / inputs.length, (mine * 1000) / inputs.length, theirs / mine]);
    if (target) atLeast(`node-semver ÷ versort/semver: ${what}`, theirs / mine, target);
    return theirs / mine;
  };

  race('compare', listsOf(2), (library, pair) => library.compare(pair[0], pair[1]), 3);
  race('valid', pool, (library, version) => library.valid(version));
  race('satisfies', pool, (library, version) => library.satisfies(version, '^0.2.1'));
  race('maxSatisfying of 1,000', listsOf(1000), (library, list) => library.maxSatisfying(list, '^0.2.1'), 5);
  const ratios = SIZES.filter((size) => size <= pool.length).map((size) =>
    race(`sort of ${size}`, listsOf(size), (library, list) => library.sort(list.slice())),
  );
  atLeast('node-semver ÷ versort/semver: sort, at its worst size', Math.min(...ratios), 1);

  if (!quick) {
    const theirs = timeOnce(() => semver.sort(versions.slice()));
    checkSame('sort', ours.sort(versions.slice()), theirs.result);
    const mine = time(() => ours.sort(versions.slice()));
    table.push(['sort of crates', theirs.milliseconds * 1000, mine * 1000, theirs.milliseconds / mine]);
    atLeast('node-semver ÷ versort/semver: sort of crates', theirs.milliseconds / mine, 60);
  }
  printTable('versort/semver, microseconds a call', ['call', 'node-semver', 'versort/semver', 'ratio'], table);
}
