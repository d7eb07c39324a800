import { memoized } from '../../text/memoized.js';
import { type Batch, withEcosystems } from '../batch.js';
import type { Body } from '../delimited.js';
import { EditedCells } from '../edited-cells.js';
import { originsOf, PurlCells } from '../purl-cells.js';
import { Column } from '../schema.js';
import type { Source } from '../source.js';
import type { LineBatch } from '../text-rows.js';
import { cutRows, packageLines } from './package-lines.js';
import type { TextReply } from './reply.js';

/** A comma may stand among the qualifiers. Elsewhere it would make the line a row of a table. */
const PURL_LINE = /^pkg:\/*[a-z][\w.+-]*\/[^\s,;|?]+(?:\?\S*)?$/i;
const [ECOSYSTEM, NAME, VERSION] = [0, 1, 2];

/** A package URL on each line. Any other line is a row with no version. */
export const purlLines: TextReply = packageLines({
  recognises: (lines) => 2 * lines.filter((line) => PURL_LINE.test(line)).length > lines.length,
  names: ['ecosystem', 'name', 'version'],
  cutBatch: cutPurlLines,
});

const cellsIn = memoized(({ core }: Source['splitter']) => new PurlCells(core, true), 1);

export function cutPurlLines(lines: LineBatch, body: Body, { splitter }: Source): Batch {
  const edited = new EditedCells({ ...lines, columns: [] }, 3);
  const columns = { purl: 0, name: Column.none, version: Column.none };
  const labels = cellsIn(splitter).read(lines, columns, () => ({
    edited,
    names: [NAME],
    others: [],
    version: VERSION,
  }));
  for (let record = 0; record < labels.length; record++) {
    if (labels[record].toRead === undefined) edited.setText(record, NAME, labels[record].name);
    else edited.setShared(record, ECOSYSTEM, labels[record].written);
  }
  const rows = { ...cutRows(edited.finish(), lines, body, 'purls'), origins: originsOf(labels) };
  return withEcosystems(
    rows,
    labels.map(({ ecosystem }) => ecosystem),
  );
}
