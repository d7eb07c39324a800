import { toQuery } from '../../bulk/query.js';
import { createCommandCore } from '../../core/command.js';
import { Staged } from '../../core/scanned-table.js';
import { Store } from '../../core/store.js';
import { freeNames, plainCellStyle, withCells, withColumns } from '../../io/appended.js';
import { type Batch, recordCount } from '../../io/batch.js';
import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import { SCHEMES, type Scheme } from '../../schemes/index.js';
import type { Command } from '../flags.js';
import { Input } from '../input.js';
import { InvalidRows } from '../invalid-rows.js';
import { clearProgress, note } from '../messages.js';
import { INPUT_FLAGS, type InputArgs, readInputArgs } from '../shared-args.js';
import { toChoice } from '../values.js';
import { rangeKeys } from './range-keys.js';

interface KeyArgs extends InputArgs {
  /** A key must not depend on the rows around it, so this is never `auto`. */
  readonly scheme: Scheme;
  readonly holdsRanges: boolean;
}

export const key: Command<KeyArgs> = {
  flags: [...INPUT_FLAGS, 'invalid', 'ranges', 'range-column'],
  readArgs(values, words) {
    const scheme = toChoice(values, 'scheme', SCHEMES) ?? 'semver';
    const { column, 'range-column': rangeColumn } = values;
    if (rangeColumn !== undefined && column !== undefined)
      throw new TypeError('key takes -k or --range-column, not both');
    const holdsRanges = values.ranges || rangeColumn !== undefined || column?.at(-1)?.toLowerCase() === 'range';
    const input = readInputArgs(values, words);
    return {
      ...input,
      scheme,
      holdsRanges,
      column: holdsRanges ? (rangeColumn ?? input.column ?? 'range') : input.column,
    };
  },
  run: (args, output) => (args.holdsRanges ? rangeKeys(args, args.scheme, output) : versionKeys(args, output)),
};

async function versionKeys(args: KeyArgs, output: Output): Promise<boolean> {
  const core = createCommandCore();
  const input = await new Input({ ...args, writesRows: true }).open();
  const store = new Store(core, args.scheme);
  const invalid = new InvalidRows(args.invalid, args.scheme === 'semver');
  const names = freeNames(input.frame, ['sort_key', 'is_prerelease'], note);
  const style = plainCellStyle(input.frame);
  const writer = new RowWriter(output, withColumns(input.frame, names));
  const query = toQuery({}, args.scheme);

  for await (const batch of input.batches()) {
    // A key says what the version alone does, so the batch is staged without its marks.
    invalid.watch(batch, store, () => store.append(new Staged(core, batch)));
    const rows = args.invalid === 'skip' ? store.selectedRows(query) : everyRow(recordCount(batch));
    if (output.mayBeTerminal) clearProgress();
    await writer.write(
      style ? store.keyed(store.toList(rows), style) : [keyed(store, batch, rows, names, writer.separator)],
    );
    store.clear();
  }
  await writer.finish();
  note(invalid.summary(args.invalid === 'skip' ? 'left out' : 'given an empty key'));
  return true;
}

function everyRow(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

function keyed(store: Store, batch: Batch, rows: Uint32Array, names: readonly string[], separator: string): Uint8Array {
  const keys = store.sortKeys();
  const releases = new Set(store.selectedRows(toQuery({ prerelease: 'exclude' }, 'semver')));
  const cellsOf = (row: number) => (keys[row] === null ? [null, null] : [keys[row], !releases.has(row)]);
  return Buffer.from(
    Array.from(rows, (row) => withCells(batch, row, names, cellsOf(row)) + separator).join(''),
    'latin1',
  );
}
