// Rows that are gathered from all over a document, and so cannot be written back as they came. They become NDJSON.

import { type Batch, type Frame, type Place, RowMark, type Source, toLatin1 } from './batch.js';
import { chooseColumns, findEcosystemColumns } from './columns.js';
import { allColumns, batchOf } from './made-rows.js';
import type { Origin } from './purl.js';

export interface FlatRow {
  /** A field that is undefined is not written. */
  readonly fields: Readonly<Record<string, string | undefined>>;
  /** It is called only for a message. */
  place(): Place;
  readonly isAbsent?: boolean;
  readonly origin?: Origin | undefined;
}

/** Returns a function that makes a batch of some rows. */
export function flatReader(
  { file, options }: Source,
  names: readonly string[],
  own: Pick<Frame, 'description' | 'scheme' | 'isOsv'>,
): (rows: readonly FlatRow[]) => Batch {
  const available = { file, noun: 'field', names, numbered: 0 } as const;
  // The rows' fields were already filled in from their package URLs, so those are not read again.
  const ecosystemColumns = findEcosystemColumns(
    { ...available, names: names.filter((name) => name !== 'purl') },
    options,
  );
  const chosen = { columns: chooseColumns(available, options), ecosystemColumns };
  const cellNames = allColumns(chosen).map((column) => names[column]);
  const frame: Frame = { ...own, format: 'ndjson', names };
  return (rows) => {
    const made = rows.map(({ fields, isAbsent, origin }) => ({
      text: toLatin1(JSON.stringify(fields)),
      cells: cellNames.map((name) => toLatin1(fields[name] ?? '')),
      mark: isAbsent ? RowMark.absent : 0,
      origin,
    }));
    return { ...batchOf(file, frame, made, chosen), placeOf: (record) => rows[record].place() };
  };
}
