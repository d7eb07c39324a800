// An npm registry's documents, and the ranges that are asked of them: from dumps, or generated.

import { isValid, latest } from '../dist/pure.js';
import { Random } from '../support/random.js';
import { cratesLike } from '../support/workloads.js';

/** The real dump has about this many releases, and three ranges for every four. */
const MOST_RELEASES = 37_000;

function rangesFor({ names, versions }) {
  const random = new Random(1);
  const caret = (row) => `^${versions[row]}`;
  const forms = [
    caret,
    caret,
    caret,
    caret,
    (row) => `~${versions[row]}`,
    (row) => versions[row],
    (row) => `>=${versions[row]} <99`,
    (row) => `${caret(row)} || ^${random.below(20)}`,
  ];
  const rows = random.list(Math.ceil(names.length * 0.75), () => random.below(names.length));
  return { names: rows.map((row) => names[row]), versions: rows.map((row) => random.pick(forms)(row)) };
}

export function registryOf(dump, rows) {
  const releases = dump('npm', isValid) ?? cratesLike(Math.min(rows, MOST_RELEASES));
  const ranges = dump('npm-ranges') ?? rangesFor(releases);
  const documents = Object.create(null);
  for (const [row, name] of releases.names.entries()) {
    const version = releases.versions[row];
    documents[name] ??= { name, versions: {} };
    documents[name].versions[version] = { name, version };
  }
  for (const document of Object.values(documents))
    document['dist-tags'] = { latest: latest(Object.keys(document.versions)) };
  const wanted = ranges.names.map((name, row) => [name, ranges.versions[row]]).filter(([name]) => name in documents);
  return { documents, wanted };
}
