// Seeded questions for columns and catalogs, to be asked in a process of each engine. An answer is a label and a text.

import { Utf8, vectorFromArray } from 'apache-arrow';
import { VersionCatalog, VersionColumn } from '../../dist/index.js';
import { anyRangeText, SCHEMES, versionText } from '../../fuzz/inputs.js';
import { Random } from '../../support/random.js';

const random = new Random(1);
const toVector = (cells) => vectorFromArray(cells, new Utf8());
const maybe = (chance, value) => (random.chance(chance) ? value : undefined);

function spelled(ask) {
  try {
    return JSON.stringify([ask()], (_, value) =>
      ArrayBuffer.isView(value) ? `${value.constructor.name} ${value}` : value,
    );
  } catch (error) {
    return `throws ${error.name}: ${error.message}`;
  }
}

/** `questionsOf` is given the rows of each round, and returns calls by their names. */
function askRounds(rounds, questionsOf) {
  return random
    .list(rounds, () => random.pick(['semver', 'auto', random.pick(SCHEMES)]))
    .flatMap((scheme, round) => {
      const written = scheme === 'auto' ? random.pick(['semver', 'tag']) : scheme;
      const pool = random.list(1 + random.below(40), () => versionText(random, written));
      const length = random.pick([0, 1, 30, 30, 300]);
      const column = (make) => random.list(length, make);
      const rows = {
        scheme,
        names: () => column(() => random.pick(['a', 'b', 'é', ''])),
        versions: () => column(() => (random.chance(0.02) ? null : random.pick(pool))),
        version: random.pick(pool),
        range: () => anyRangeText(random, written),
        column,
      };
      return Object.entries(questionsOf(rows)).map(([name, ask]) => [`${round} ${scheme} ${name}`, spelled(ask)]);
    });
}

const COLUMN_MAKERS = [
  (rows, options) => VersionColumn.from(rows, options),
  (rows, options) => VersionColumn.from(toVector(rows), options),
  (rows, options) => {
    const text = rows.join(random.pick(['\n', '\r\n'])) + random.pick(['', '\n', '\r']);
    return VersionColumn.fromBytes(new TextEncoder().encode(text), options);
  },
];

export const askColumns = () =>
  askRounds(90, ({ scheme, names, versions, version, range }) => {
    const make = random.pick(COLUMN_MAKERS);
    const [column, other] = [0, 1].map(() => make(versions(), { scheme, invalid: 'skip' }));
    const options = {
      descending: random.chance(0.3),
      build: random.chance(0.5),
      invalid: maybe(0.5, random.pick(['first', 'last', 'first', 'last', 'throw'])),
      prerelease: maybe(0.4, random.pick(['exclude', 'fallback'])),
      like: maybe(0.2, version),
    };
    const plain = ['sortIndices', 'ranks', 'dedupe', 'min', 'max', 'latest', 'sortKeys'];
    return {
      ...Object.fromEntries(plain.map((name) => [name, () => column[name](options)])),
      fields: () => [column.length, column.scheme, column.invalidRows, column.at(-1)],
      top: () => column.top(random.pick([0, 3, Number.POSITIVE_INFINITY]), options),
      filter: () => column.filter(range(), options),
      latestBy: () => column.latestBy(random.chance(0.5) ? names() : toVector(names()), options),
      compare: () => column.compare(version, options),
      'compare columns': () => column.compare(other, options),
    };
  });

export const askCatalogs = () =>
  askRounds(40, ({ scheme, names, versions, range, column }) => {
    const catalog = VersionCatalog.from(names(), toVector(versions()), { scheme, invalid: 'skip' });
    return {
      resolve: () => catalog.resolve(names(), column(range)),
      match: () => catalog.match(names().slice(0, 20), column(range).slice(0, 20)),
      outdated: () => catalog.outdated(names(), versions()),
      alike: () => catalog.outdated(names(), versions(), { alike: true }),
    };
  });
