import { toQuery } from '../../bulk/query.js';
import { type CommandCore, createCommandCore } from '../../core/command.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Store } from '../../core/store.js';
import { plainCellStyle, withCells } from '../../io/append-cells.js';
import { type Batch, recordCount } from '../../io/batch.js';
import type { Output } from '../../io/output.js';
import { SCHEMES, type Scheme } from '../../schemes/index.js';
import { isValid } from '../../version/parse.js';
import { AppendedRows, type Layout } from '../appender.js';
import { toScheme } from '../flag-values.js';
import type { Command } from '../flags.js';
import { Input } from '../input.js';
import { type InvalidFindings, InvalidRows } from '../invalid-rows.js';
import { note } from '../messages.js';
import { withEcosystemCell } from '../packages.js';
import { INPUT_FLAGS, type InputArgs, readInputArgs } from '../shared-args.js';
import { byteRangeJob, byteRangePool, type Consumer } from '../threads/byte-range-task.js';
import { rangeKeys } from './range-keys.js';

/**
 * Much of the work is writing, which only one thread does. So a second thread needs six times as much input to pay as
 * in a sort.
 */
const WEIGHT_OF_KEYS = 1 / 6;

export interface KeyArgs extends InputArgs {
  /** A key must not depend on the rows around it, so this is never `auto`. */
  readonly scheme: Scheme;
  readonly isSchemeNamed: boolean;
  readonly holdsRanges: boolean;
}

export const key: Command<KeyArgs> = {
  help: {
    usage: 'key [FILE...]',
    summary: 'each row with its sort key',
    examples: ['key releases.csv', 'key --ranges wanted.csv'],
    flags: {
      scheme: `one of ${SCHEMES.join(', ')} (default: semver)`,
      'scheme-from': 'give each row the key of the ecosystem that this column names',
    },
  },
  flags: [...INPUT_FLAGS, 'invalid', 'ranges', 'range-column'],
  readArgs(values, words) {
    const scheme = toScheme(values, SCHEMES) ?? 'semver';
    const { column, 'range-column': rangeColumn } = values;
    if (rangeColumn !== undefined && column !== undefined)
      throw new TypeError('key takes -k or --range-column, not both');
    const holdsRanges = values.ranges || rangeColumn !== undefined || column?.at(-1)?.toLowerCase() === 'range';
    const input = readInputArgs(values, words);
    return {
      ...input,
      scheme,
      isSchemeNamed: values.scheme !== undefined,
      holdsRanges,
      column: holdsRanges ? (rangeColumn ?? input.column ?? 'range') : input.column,
    };
  },
  async run(given, output) {
    const core = createCommandCore();
    // Some schemes read a line such as a==1.0 whole, and a key that users have stored must not change.
    const input = await new Input({
      ...given,
      keepsLinesWhole: given.isSchemeNamed && readsNames(given.scheme),
      writesRows: true,
    }).open();
    const args = { ...given, namesSchemes: input.hasEcosystems && given.schemeFrom !== undefined };
    if (input.hasEcosystems && !args.namesSchemes && !args.isSchemeNamed) {
      note(
        "these keys are semver's whatever a row's ecosystem; --scheme-from, with its column, gives each row its own",
      );
    }
    await (args.holdsRanges ? rangeKeys(input, args, output) : versionKeys(core, input, args, output));
    return true;
  },
};

const readsNames = (scheme: Scheme): boolean => isValid('a-1.0', scheme);

interface Setup {
  readonly args: KeyArgs;
  readonly layout: Layout;
  readonly style: ReturnType<typeof plainCellStyle>;
}

export const keying = byteRangeJob('key', ({ core }, setup: Setup) => keyers(core, setup));

async function versionKeys(core: CommandCore, input: Input, args: KeyArgs, output: Output): Promise<void> {
  const rows = new AppendedRows(input, output, ['sort_key', 'is_prerelease']);
  const setup = { args, layout: rows.layout, style: plainCellStyle(input.frame) };
  const createKeyer = keyers(core, setup);
  const keyer = createKeyer();
  await rows.write(keyer, {
    pool: byteRangePool(keying, input, () => setup, createKeyer),
    weigh: (bytes) => bytes * WEIGHT_OF_KEYS,
  });
  note(keyer.invalid.summary(args.invalid === 'skip' ? 'left out' : 'given an empty key'));
}

function keyers(core: CommandCore, setup: Setup): () => Keyer {
  const store = new Store(core, setup.args.scheme);
  return () => new Keyer(core, store, setup);
}

class Keyer implements Consumer<InvalidFindings> {
  readonly invalid: InvalidRows;

  constructor(
    private readonly core: CommandCore,
    private readonly store: Store,
    private readonly setup: Setup,
  ) {
    this.invalid = new InvalidRows(setup.args.invalid, setup.args.scheme === 'semver');
  }

  add(read: Batch): Iterable<Uint8Array> {
    const { store } = this;
    const { args, layout, style } = this.setup;
    const batch = args.namesSchemes ? withEcosystemCell(read, true) : read;
    store.clear();
    // A key says what the version alone does, so the batch is copied without its marks.
    this.invalid.watch(batch, store, () => store.append(CopiedRecords.of(this.core, batch)));
    const rows = args.invalid === 'skip' ? store.selectedRows(toQuery({}, args.scheme)) : everyRow(recordCount(batch));
    return style ? store.keyed(store.toList(rows), style) : [keyed(store, batch, rows, layout)];
  }

  findings(): InvalidFindings {
    return this.invalid.findings();
  }

  merge(findings: InvalidFindings, lines: number): void {
    this.invalid.merge(findings, lines);
  }
}

function everyRow(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

function keyed(store: Store, batch: Batch, rows: Uint32Array, { names, separator }: Layout): Uint8Array {
  const keys = store.sortKeys();
  const releases = new Set(store.selectedRows(toQuery({ prerelease: 'exclude' }, 'semver')));
  const cellsOf = (row: number) => (keys[row] === null ? [null, null] : [keys[row], !releases.has(row)]);
  return Buffer.from(
    Array.from(rows, (row) => withCells(batch, row, names, cellsOf(row)) + separator).join(''),
    'latin1',
  );
}
