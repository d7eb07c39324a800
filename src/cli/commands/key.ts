import { toQuery } from '../../bulk/query.js';
import type { Store } from '../../core/store.js';
import { plainCellStyle, withCells, withColumns } from '../../io/appended.js';
import { type Batch, recordCount } from '../../io/batch.js';
import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import type { Arguments } from '../arguments.js';
import { Input } from '../input.js';
import { Intake } from '../intake.js';
import { clearProgress, note } from '../messages.js';
import { rangeKeys } from './range-keys.js';

const NAMES = ['sort_key', 'is_prerelease'];

export async function key(args: Arguments, output: Output): Promise<boolean> {
  if (args.holdsRanges) return rangeKeys(args, output);
  const intake = await Intake.open(new Input(args, true), args);
  const {
    store,
    scheme,
    input: { frame },
  } = intake;
  const style = plainCellStyle(frame);
  const writer = new RowWriter(output, withColumns(frame, NAMES));
  const query = toQuery({}, scheme);

  for await (const batch of intake.batches()) {
    const rows = args.invalid === 'skip' ? store.selectedRows(query) : everyRow(recordCount(batch));
    if (output.mayBeTerminal) clearProgress();
    await writer.write(style ? store.keyed(store.toList(rows), style) : [keyed(store, batch, rows, writer.separator)]);
    store.clear();
  }
  await writer.finish();
  note(intake.invalid.summary(args.invalid === 'skip' ? 'left out' : 'given an empty key'));
  return true;
}

function everyRow(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

function keyed(store: Store, batch: Batch, rows: Uint32Array, separator: string): Uint8Array {
  const keys = store.sortKeys();
  const releases = new Set(store.selectedRows(toQuery({ prerelease: 'exclude' }, 'semver')));
  const cellsOf = (row: number) => (keys[row] === null ? [null, null] : [keys[row], !releases.has(row)]);
  return Buffer.from(
    Array.from(rows, (row) => withCells(batch, row, NAMES, cellsOf(row)) + separator).join(''),
    'latin1',
  );
}
