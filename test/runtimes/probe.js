// What each runtime is asked. It is copied beside the installed package.

import { engine, latest, sort, sortKey, VersionColumn } from 'versort';
import * as pure from 'versort/pure';
import semver, { maxSatisfying } from 'versort/semver';
import * as stream from 'versort/stream';

const versions = Array.from(
  { length: 3000 },
  (_, row) => `1.${(row * 7919) % 3000}.0${row % 3 === 0 ? '-nightly.build.7' : ''}`,
);

const answers = {
  engine: engine(),
  agrees: sort(versions).join() === pure.sort(versions).join(),
  latest: latest(['15.9-alpine', '15.12-alpine', '16rc1'], { scheme: 'docker' }),
  key: sortKey('1.2.3'),
  dropIn: [semver.sort([...versions])[0], maxSatisfying(versions, '<1.3')],
  column: VersionColumn.fromBytes(new TextEncoder().encode('1.0.0\n2.0.0')).max(),
};

export async function ask() {
  const distinct = stream.dedupe([...versions, ...versions]);
  const latestOfEach = await stream.latestBy(distinct, { group: (version) => version.includes('-') });
  return JSON.stringify({ ...answers, streamed: latestOfEach.get(false) === latest(versions) });
}
