import { toQuery } from '../../bulk/query.js';
import { type Batch, cellText, type Frame, recordBytes, recordCount } from '../../io/batch.js';
import type { Output } from '../../io/output.js';
import { RowWriter } from '../../io/row-writer.js';
import type { Scheme } from '../../schemes/index.js';
import { sortKey } from '../../version/key.js';
import { tryParse } from '../../version/parse.js';
import type { Arguments } from '../arguments.js';
import type { Intake } from '../intake.js';
import { clearProgress } from '../messages.js';

const KEY = 'sort_key';
const PRERELEASE = 'is_prerelease';

export async function key(intake: Intake, output: Output, args: Arguments): Promise<boolean> {
  const { store, scheme, frame } = intake;
  const isJson = frame?.closing !== undefined || frame?.format === 'ndjson';
  const delimiter = frame?.delimiter ?? '\t';
  const writer = new RowWriter(output, isJson ? frame : withKeyColumns(frame, delimiter));
  const query = toQuery({}, scheme);

  for await (const batch of intake.batches()) {
    const rows = args.invalid === 'skip' ? store.selectedRows(query) : everyRow(recordCount(batch));
    if (output.mayBeTerminal) clearProgress();
    await writer.write(
      isJson ? [keyedJson(batch, rows, scheme, writer.separator)] : store.keyed(store.toList(rows), delimiter),
    );
    store.clear();
  }
  await writer.finish();
  intake.invalid.report(args.invalid === 'skip' ? 'left out' : 'given an empty key');
  return true;
}

function everyRow(count: number): Uint32Array {
  const rows = new Uint32Array(count);
  for (let row = 0; row < count; row++) rows[row] = row;
  return rows;
}

function withKeyColumns(frame: Frame | undefined, delimiter: string): Frame | undefined {
  if (!frame?.opening) return frame;
  return { ...frame, opening: Buffer.concat([frame.opening, Buffer.from(['', KEY, PRERELEASE].join(delimiter))]) };
}

function keyedJson(batch: Batch, rows: Uint32Array, scheme: Scheme, separator: string): Uint8Array {
  const texts = Array.from(rows, (row) => {
    const version = tryParse(cellText(batch, row, batch.columns[0]), { scheme });
    const fields = JSON.stringify({
      [KEY]: version ? sortKey(version) : null,
      [PRERELEASE]: version?.isPrerelease ?? null,
    });
    // Latin-1 carries any bytes through unchanged.
    const text = Buffer.from(recordBytes(batch, row)).toString('latin1');
    return addFields(text, fields.slice(1), batch.frame.holdsMembers === true) + separator;
  });
  return Buffer.from(texts.join(''), 'latin1');
}

/** An object gets the fields after its own. Any other value becomes a field of a new object. */
function addFields(row: string, fields: string, isMember: boolean): string {
  if (row.endsWith('}')) {
    const open = row.slice(0, -1).trimEnd();
    return open + (open.endsWith('{') ? '' : ',') + fields;
  }
  const name = isMember ? (/^"(?:[^"\\]|\\.)*"\s*:\s*/.exec(row) as RegExpExecArray)[0] : '';
  return `${name}{"${isMember ? 'value' : 'version'}":${row.slice(name.length)},${fields}`;
}
