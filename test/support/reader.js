import { join } from 'node:path';
import { Splitter } from '../../dist/core/splitter.js';
import { cellText, RowMark, recordCount } from '../../dist/io/batch.js';
import { InputFiles } from '../../dist/io/read.js';
import { plan } from '../../dist/jobs/plan.js';
import { select } from '../../dist/jobs/planning/select.js';
import { CODES, Notes } from '../../dist/notes/notes.js';
import { linesOf } from '../../dist/notes/wording.js';
import { folderWith } from './processes.js';

const splitter = new Splitter();
const SIGNS = {
  0: '',
  [RowMark.withdrawn]: ' withdrawn',
  [RowMark.withdrawn | RowMark.deleted]: ' withdrawn',
  [RowMark.prerelease]: ' prerelease',
  [RowMark.absent]: ' absent',
};

/** What the command's readers make of one file or several. A row is its cells joined by @, and then any mark. */
export async function read(contents, { onProgress, ...wanted } = {}) {
  const files = Object.fromEntries([contents].flat().entries());
  const folder = folderWith(files);
  const paths = Object.keys(files).map((name) => join(folder, name));
  const dialect = { hasHeader: true, hasQuotes: true };
  const request = { job: 'sort', dialect, by: [], include: [], exclude: [], isBare: true, ...wanted };
  const notes = new Notes();
  const input = new InputFiles(paths, { splitter, hints: { ...dialect, ...request }, notes });
  const result = { rows: [], scheme: undefined };
  for await (const { schema, batches } of input.sections()) {
    for await (const batch of batches((each) => select(plan(request, [schema]).rows, each))) {
      onProgress?.(input.share());
      result.scheme ??= batch.selection.scheme;
      for (let record = 0; record < recordCount(batch); record++) {
        const cells = batch.columns.map((column) => cellText(batch, record, column));
        result.rows.push(cells.join('@') + SIGNS[batch.marks?.[record] ?? 0]);
      }
    }
  }
  return { ...result, notes: linesOf(notes.list(CODES)).map((line) => line.replace(folder, '')) };
}
