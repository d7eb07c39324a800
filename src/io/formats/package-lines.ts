// Lists with a package's name and version in each line. A line is written back whole.

import { latin1 } from '../../text/latin1.js';
import { memoized } from '../../text/memoized.js';
import { type Batch, type Bookmark, cellText, recordBytes, recordField, toLatin1 } from '../batch.js';
import { LINES } from '../contents.js';
import type { Body } from '../delimited.js';
import { mapColumns, type Schema } from '../schema.js';
import type { Hints } from '../source.js';
import { type BatchCutter, cutSection, type LineBatch, type LineCells, linesSection } from '../text-rows.js';
import type { TextReply } from './reply.js';

export interface PackageLines extends Pick<Schema, 'scheme' | 'names' | 'prefixed'> {
  /** Called with the first lines of the file. */
  readonly recognises: (lines: readonly string[], hints: Hints) => boolean;
  /** Whether the cells stand in the line as columns do, so that a number can choose one. */
  readonly hasNumberedCells?: boolean;
  /** Cuts a line into the cells of `names`, or returns undefined if the line is only a comment. */
  readonly rowOf?: (line: string) => LineCells | undefined;
  /** In place of `rowOf`, cuts a whole batch of lines with the core. */
  readonly cutBatch?: BatchCutter;
}

/** A tool's complaint, which lands among its output if standard error does. It is a row with no version. */
const WARNING = /^(?:warning|error|deprecation): /i;

/** Every kind of list is tried on the same lines, so the last answer is kept. */
const rowsOf = memoized(
  (lines: readonly string[]) => lines.map((line) => line.trim()).filter((line) => !WARNING.test(line)),
  1,
);

export function packageLines({ recognises, hasNumberedCells, rowOf, cutBatch, ...facts }: PackageLines): TextReply {
  const frame = { format: 'lines', contents: LINES } as const;
  const schema = {
    ...facts,
    frame,
    kind: 'package lines',
    numbered: hasNumberedCells ? facts.names.length : 0,
  } as const;
  return {
    recognises({ lines }, hints) {
      const rows = rowsOf(lines);
      return rows.length > 0 && recognises(rows, hints);
    },
    read: (source) =>
      cutBatch
        ? cutSection(source, schema, cutBatch)
        : linesSection(source, schema, (line) => {
            const row = rowOf?.(line.trim());
            return row ? [row] : [];
          }),
  };
}

/** The rows of some lines. `cut` is those lines with a cell for each of the schema's columns. */
export function cutRows(cut: Batch, lines: LineBatch, body: Body, syntax: Bookmark['syntax']): Batch {
  const { schema, selection } = body;
  return {
    ...cut,
    ...mapColumns(selection, (column) => column),
    schema,
    selection,
    bookmark: lines.bookmark && { ...lines.bookmark, syntax, body },
    placeOf(record) {
      const offset = latin1(recordBytes(this, record)).indexOf(toLatin1(cellText(this, record, selection.columns[0])));
      return { line: lines.firstLine + recordField(this, record, 'line'), column: Math.max(offset, 0) + 1 };
    },
  };
}
