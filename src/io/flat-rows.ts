// Rows that are gathered from all over a document, and so cannot be written back as they came. They become NDJSON.

import { type Batch, type Frame, type Place, RowMark, type Source, toLatin1 } from './batch.js';
import { chooseColumns, findEcosystemColumns } from './columns.js';
import { allColumns, batchOf } from './made-rows.js';
import type { SourcePackage } from './purl.js';

export interface FlatRow {
  /** One that is undefined is left out. */
  readonly fields: Readonly<Record<string, string | undefined>>;
  /** It is called only for a message. */
  place(): Place;
  readonly isAbsent?: boolean;
  readonly source?: SourcePackage | undefined;
}

export interface FlatReader {
  batch(rows: readonly FlatRow[]): Batch;
  /** It also has a row for each source package, if those are wanted, that no other row stands for. */
  lastBatch(rows: readonly FlatRow[]): Batch;
}

export function flatReader(
  { file, options }: Source,
  names: readonly string[],
  own: Pick<Frame, 'description' | 'scheme'>,
): FlatReader {
  const available = { file, noun: 'field', names, numbered: 0 } as const;
  // The rows have all that their package URLs say already.
  const ecosystemColumns = findEcosystemColumns(
    { ...available, names: names.filter((name) => name !== 'purl') },
    options,
  );
  const chosen = { columns: chooseColumns(available, options), ecosystemColumns };
  const cellNames = allColumns(chosen).map((column) => names[column]);
  const frame: Frame = { ...own, format: 'ndjson', names };
  const [seen, sources] = [new Set<string>(), new Map<string, FlatRow>()];
  const keyOf = ({ fields }: FlatRow): string => `${fields.ecosystem} ${fields.name} ${fields.version}`;

  function batch(rows: readonly FlatRow[]): Batch {
    const made = rows.map(({ fields, isAbsent }) => ({
      text: toLatin1(JSON.stringify(fields)),
      cells: cellNames.map((name) => toLatin1(fields[name] ?? '')),
      mark: isAbsent ? RowMark.absent : 0,
    }));
    if (options.addsSources) rows.forEach(noteSource);
    return { ...batchOf(file, frame, made, chosen), placeOf: (record) => rows[record].place() };
  }

  function noteSource(row: FlatRow): void {
    if (row.isAbsent) return;
    seen.add(keyOf(row));
    const ofSource = row.source && { fields: { ...row.fields, ...row.source }, place: row.place };
    if (ofSource) sources.set(keyOf(ofSource), ofSource);
  }

  function lastBatch(rows: readonly FlatRow[]): Batch {
    if (options.addsSources) rows.forEach(noteSource);
    return batch([...rows, ...[...sources.values()].filter((row) => !seen.has(keyOf(row)))]);
  }
  return { batch, lastBatch };
}
