// The command on a file that is cut into tiny ranges, against the same command with one thread.

import assert from 'node:assert/strict';
import {
  closeSync,
  existsSync,
  mkdtempSync,
  openSync,
  readdirSync,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { autoPool } from './command.js';
import { tinySizes, withSizes } from './sizes.js';

const QUOTED = (cell) => `"${cell.replaceAll('"', '""')}"`;
/** Wherever an edge falls in one of these, what follows it looks like rows. */
const TRAPS = [
  'x\nn1,9.9.9,no,y\nn2,9.9.9,no,y',
  'x\nn1\t9.9.9\tno\ty',
  '"\n"\n',
  '\r\n\r\n',
  '\n{"name":"n1","version":"9"}\n',
];

const table = (delimiter, end) => ({
  opening: ['name', 'version', 'yanked', 'note'].join(delimiter) + end,
  row: ({ name, version, yanked, note }) =>
    [name, version, yanked, /["\r\n]/.test(note) ? QUOTED(note) : note].join(delimiter) + end,
  faults: [
    `n1${delimiter}1.0.0${end}`,
    `n1${delimiter}1.0.0${delimiter}no${delimiter}"open${end}`,
    ['name', 'version', 'yanked', 'note'].join(delimiter) + end,
  ],
});

const ECOSYSTEMS = ['npm', 'PyPI', 'Go', 'Debian:12', 'opam', 'Hex', '', 'NuGet'];

export const FORMATS = {
  csv: table(',', '\n'),
  'csv with CRLF': table(',', '\r\n'),
  'csv with CR': table(',', '\r'),
  tsv: table('\t', '\n'),
  'csv with zeros': { ...table(',', '\0'), flags: ['-z'] },
  'csv with ecosystems': {
    opening: 'name,version,ecosystem\n',
    row: ({ name, version }) =>
      `${name},${version},${ECOSYSTEMS[(name.length + version.length) % ECOSYSTEMS.length]}\n`,
    faults: ['n1,1.0.0\n'],
  },
  lines: {
    opening: '',
    row: ({ version, note }) => `${version}\n${note.includes('\r') ? '\n \n' : ''}`,
    faults: ['\xff\n'],
  },
  ndjson: {
    opening: '',
    row: (row) =>
      `${row.note.includes('\n') ? JSON.stringify({ ...row, list: [{ version: '9' }, '9'] }, null, '\r\n') : JSON.stringify(row)}\n`,
    faults: [
      ...['{"name":"n1","version":\n', '{"name":"n1" "version":"1"}\n'],
      ...['"draft":true', '"ecosystem":"npm"'].map((late) => `{"name":"n1","version":"99.0.0",${late}}\n`),
    ],
  },
};

const pickSome = (random, ...choices) =>
  choices.flatMap((flags) => (random.chance(0.3) ? random.pick(flags).split(' ') : []));
const CHOOSING = [
  ['--range <30', '--range >99'],
  ['--prerelease fallback', '--prerelease exclude'],
  ['--exclude rc'],
  ['-u'],
];
const TIES = '-k version -k note';
const INVALID = ['--invalid skip', '--invalid skip', '--invalid error'];

export const COMMANDS = {
  sort: (random, by) =>
    pickSome(random, by, ['-r'], ['-S 20K', '-S 200K'], ['--bare'], [...INVALID, '--invalid last'], ...CHOOSING),
  latest: (random, by) => [
    ...(random.chance(0.6) ? by.join(' ').split(' ').filter(Boolean) : []),
    ...pickSome(
      random,
      ['-n 3'],
      ['--by-major', '--by-minor'],
      ['--by-prefix', '--by-variant'],
      ['--scheme tag'],
      INVALID,
      ...CHOOSING,
    ),
  ],
  check: (random) => pickSome(random, ['--scheme semver', '--scheme strict']),
  key: (random) =>
    pickSome(random, ['--scheme tag'], INVALID, ['--ranges -k version', '--fields minor,prerelease,build']),
  resolve: (random) => ['--range-column', 'version', ...pickSome(random, INVALID)],
  match: (random) => ['--range-column', 'version', ...pickSome(random, INVALID)],
  outdated: (random) => pickSome(random, ['--alike'], ['--all'], INVALID),
};
const JOINS = ['resolve', 'match', 'outdated'];

export function rowsFor(random, count) {
  const pools = random.list(3, () => [...autoPool(random, 200), ...(random.chance(0.3) ? ['1:2.0~b', ''] : [])]);
  const trapShare = random.pick([0, 0.005, 0.2]);
  const nameCount = random.pick([3, 40, 400]);
  return random.list(count, () => {
    const number = random.below(nameCount);
    const note = random.chance(trapShare) ? random.pick(TRAPS) : 'é😀'.repeat(random.below(4));
    return { name: `n${number}`, version: random.pick(pools[number % 3]), yanked: random.chance(0.05), note };
  });
}

/** All that a run leaves: its status, its messages, its output up to any failure, and its temporary files. */
export async function outcomeOf({ main }, args, folder) {
  const output = openSync(join(folder, 'output'), 'w');
  let messages = '';
  const sink = (text) => {
    messages += text;
  };
  const status = await main([...args, '-T', folder], sink, output);
  closeSync(output);
  return { status, messages, output: readFileSync(join(folder, 'output'), 'latin1'), files: readdirSync(folder) };
}

export async function checkThreads(build, random, command = random.pick(Object.keys(COMMANDS))) {
  const isJoin = JOINS.includes(command);
  const fits = ([name, { flags }]) => !(flags && (isJoin || command === 'key')) && !(isJoin && name === 'lines');
  const [name, { opening, row, faults, flags = [] }] = random.pick(Object.entries(FORMATS).filter(fits));
  // The fields of JSON are chosen from its first 256 KiB, which are never divided.
  const rows = rowsFor(random, (name === 'ndjson' ? 4500 : 500) + random.below(2500)).map(row);
  if (random.chance(0.2)) rows.splice(rows.length - random.below(400), 0, random.pick(faults));

  const folder = mkdtempSync(join(tmpdir(), 'versort-fuzz-'));
  try {
    const [input, releases] = [join(folder, 'input'), join(folder, 'releases')];
    writeFileSync(input, (opening + rows.join('')).slice(0, random.chance(0.3) ? -1 : undefined));
    const from = FORMATS[random.chance(0.3) ? 'csv with ecosystems' : 'csv'];
    writeFileSync(releases, from.opening + rowsFor(random, 40).map(from.row).join(''));
    const args = [
      command,
      ...COMMANDS[command](random, name === 'lines' ? ['--build'] : ['--by name']),
      ...flags,
      ...(['sort', 'latest'].includes(command) && /^.sv(?! with eco)/.test(name) ? pickSome(random, [TIES]) : []),
      ...(isJoin ? ['--from', releases] : []),
      ...['--notes', join(folder, 'notes')],
      ...(random.chance(0.1) ? [input, input] : [input]),
    ];
    await withSizes(build, tinySizes(random), async () => {
      const outcome = async (threads) => [
        await outcomeOf(build, [...args, '--parallel', String(threads)], folder),
        existsSync(join(folder, 'notes')) && readFileSync(join(folder, 'notes'), 'utf8'),
      ];
      const [alone, shared] = [await outcome(1), await outcome(random.pick([2, 2, 3]))];
      assert.deepEqual(shared, alone, `${name}: ${args.join(' ')}`);
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
  return rows.length;
}
