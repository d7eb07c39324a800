// VersionCatalog beside node-semver, and beside a sort. Each time includes building the catalog.

import semver from 'semver';
import { sortIndices, VersionCatalog } from '../../dist/index.js';
import { cratesLike, dependenciesOn, materialize } from '../../support/workloads.js';
import { checkSame, time, timeInTurns, timeOnce } from '../measure.js';
import { atLeast, atMost, figure, printTable } from '../report.js';

const resolve = (releases, wanted) =>
  VersionCatalog.from(releases.names, releases.versions, { invalid: 'skip' }).resolve(wanted.names, wanted.ranges);
const flat = ({ names, versions }) => ({
  names: materialize(names.length, (row) => names[row]),
  versions: materialize(versions.length, (row) => versions[row]),
});

export function joins({ dump, cratesTable, workloads, rows }) {
  const npm = flat(dump('npm') ?? cratesLike(Math.ceil(rows / 27)));
  const real = dump('npm-ranges') && flat(dump('npm-ranges'));
  const wanted = real ? { names: real.names, ranges: real.versions } : dependenciesOn(npm, Math.ceil(rows / 36));
  const theirs = timeOnce(() => {
    const versionsOf = new Map(npm.names.map((name) => [name, []]));
    for (const [row, name] of npm.names.entries()) versionsOf.get(name).push(npm.versions[row]);
    return wanted.names.map((name, i) => semver.maxSatisfying(versionsOf.get(name) ?? [], wanted.ranges[i]));
  });
  const first = timeOnce(() => resolve(npm, wanted));
  const isExact = (i) =>
    semver.validRange(wanted.ranges[i]) && (first.result[i] < 0 || semver.valid(npm.versions[first.result[i]]));
  checkSame(
    'resolve',
    Array.from(first.result, (row, i) => (isExact(i) ? (npm.versions[row] ?? null) : theirs.result[i])),
    theirs.result,
  );
  const warm = time(() => resolve(npm, wanted));

  const [crates, shuffled] = [flat(cratesTable()), workloads.crates()];
  const many = dependenciesOn(crates, rows);
  const large = timeInTurns({ sort: () => sortIndices(shuffled), resolve: () => resolve(crates, many) }, 5);
  printTable(
    'resolve, milliseconds',
    ['job', 'versort', 'against', ''],
    [
      [`${figure(wanted.names.length)} npm ranges`, warm, theirs.milliseconds, "node-semver's `maxSatisfying`"],
      ['the same, as a first call', first.milliseconds, theirs.milliseconds, "node-semver's `maxSatisfying`"],
      [`${figure(rows)} ranges on crates`, large.resolve, large.sort, 'one `sortIndices` of crates'],
    ],
  );
  atLeast('node-semver ÷ resolve', theirs.milliseconds / warm, 75);
  atMost('resolve on crates ÷ sortIndices', large.resolve / large.sort, 10);
}
