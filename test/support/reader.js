import { join } from 'node:path';
import { Splitter } from '../../dist/core/splitter.js';
import { cellText, RowMark, recordCount } from '../../dist/io/batch.js';
import { readFiles } from '../../dist/io/read.js';
import { folderWith } from './processes.js';

const splitter = new Splitter();
const SIGNS = {
  0: '',
  [RowMark.withdrawn]: ' withdrawn',
  [RowMark.prerelease]: ' prerelease',
  [RowMark.absent]: ' absent',
};

/** What the command's readers make of one file or several. A row is its cells joined by @, and then any mark. */
export async function read(contents, options = {}) {
  const files = Object.fromEntries([contents].flat().entries());
  const folder = folderWith(files);
  const paths = Object.keys(files).map((name) => join(folder, name));
  const result = { rows: [], notes: [], scheme: undefined };
  const note = (message) => result.notes.push(message.replace(folder, ''));
  for await (const batch of readFiles(paths, splitter, {
    by: [],
    hasHeader: true,
    hasQuotes: true,
    note,
    ...options,
  })) {
    result.scheme ??= batch.frame.scheme;
    for (let record = 0; record < recordCount(batch); record++) {
      const cells = batch.columns.map((column) => cellText(batch, record, column));
      result.rows.push(cells.join('@') + SIGNS[batch.marks?.[record] ?? 0]);
    }
  }
  return result;
}
