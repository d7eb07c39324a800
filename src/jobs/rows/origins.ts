// Advisories may name a package's origin: the source package that a distribution built it from, or the Go module that
// replaces it. So `match` adds a row for each origin.

import { type Batch, cellText, pickRecords, RowMark, recordCount, toLatin1 } from '../../io/batch.js';
import { simplified } from '../../io/columns.js';
import { EditedCells } from '../../io/edited-cells.js';
import type { Origin } from '../../io/purl.js';

/** The usual names of a column in which a table has source packages, as `simplified` gives them. */
const SOURCE_NAMES = ['source', 'sourcepackage', 'sourcename', 'src', 'srcname', 'origin', 'upstream'];

export class OriginRows {
  /** Each origin that has a row, and whether that row was added here and did not come from the input. */
  readonly #isAdded = new Map<string, boolean>();

  /** The batch with a row for each origin that has none yet. `name` is the place of the names in its `columns`. */
  addTo(batch: Batch, name: number): Batch {
    const { origins, marks, columns } = batch;
    const listsSources = SOURCE_NAMES.includes(simplified(batch.schema.names[batch.selection.columns[name]] ?? ''));
    if (!origins || name === 0) return { ...batch, namesSources: listsSources };
    const picked: number[] = [];
    const added: number[] = [];
    for (let record = 0; record < recordCount(batch); record++) {
      const origin = (marks?.[record] ?? 0) & RowMark.absent ? undefined : origins[record];
      if (!origin) {
        picked.push(record);
        continue;
      }
      const cells = columns.map((column) => cellText(batch, record, column));
      const version = origin.version || cells[0];
      const isOwn = origin.name === cells[name] && version === cells[0];
      [cells[0], cells[name]] = [version, origin.name];
      const key = `${batch.ecosystems?.[record].key}\0${cells.join('\0')}`;
      const isAdded = this.#isAdded.get(key);
      // If a row was already added for this package, its own first row is dropped, or each advisory would be reported
      // twice.
      if (!(isOwn && isAdded)) picked.push(record);
      if (!isOwn && isAdded === undefined) added.push(record);
      if (isOwn || isAdded === undefined) this.#isAdded.set(key, !isOwn);
    }
    const namesSources = listsSources || origins.some((origin) => origin?.isStated);
    const all = { ...pickRecords(batch, Uint32Array.from([...picked, ...added])), namesSources };
    if (added.length === 0) return all;
    const edited = new EditedCells(all);
    for (const [i, record] of added.entries()) {
      const origin = origins[record] as Origin;
      if (origin.version !== '') edited.setText(picked.length + i, 0, toLatin1(origin.version));
      edited.setText(picked.length + i, name, toLatin1(origin.name));
    }
    return edited.finish();
  }
}
