import { type Batch, decode, type Place, RowMark } from '../batch.js';
import type { Schema, Selection } from '../schema.js';
import { type Source, sectionOf } from '../source.js';
import { batchOf, ndjsonRow, ndjsonSchema, readLines, type TextRow } from '../text-rows.js';
import { packageLines } from './package-lines.js';
import type { TableReply, TextReply } from './reply.js';

/** The second letter of a status says what is left of the package. */
const isAbsent = ([status]: readonly string[]): boolean => /^.[nc]/.test(status);

/** `dpkg -l`, whose column names are translated. */
export const dpkgList: TableReply = { header: /^\|\|\/ /, scheme: 'debian', isAbsent };

const DPKG_LINE = /^([uihrp][ncHUFWti]R?) +([a-z\d][\w.+:-]*) +(\d\S*|<none>) +(\S+)(?: +(.*))?$/;

/** The lines of `dpkg -l` without its header, as grep leaves them. */
export const dpkgLines: TextReply = packageLines({
  recognises: (lines) => lines.every((line) => DPKG_LINE.test(line)),
  scheme: 'debian',
  names: ['status', 'name', 'version', 'architecture', 'description'],
  hasNumberedCells: true,
  rowOf(line) {
    const cells = DPKG_LINE.exec(line)?.slice(1) ?? ['', line];
    return { cells, mark: isAbsent(cells) ? RowMark.absent : 0 };
  },
});

const FIELD = /^(package|version|architecture|source|status):[ \t]*(.*?)[ \t]*$/i;
const NAMES = ['name', 'version', 'architecture'];

/** An archive's `Packages`, and dpkg's own `status`. A row is a paragraph. */
export const debianPackages: TextReply = {
  recognises: ({ text, lines }, { column }) =>
    column !== '1' && /^[\w-]+: /.test(lines[0] ?? '') && /^Package: \S+\s*$/m.test(text) && /^Version: /m.test(text),
  read(source) {
    const schema = ndjsonSchema(source.file, NAMES, "Debian's packages", { scheme: 'debian' });
    return sectionOf(schema, (selection) => readParagraphs(source, schema, selection));
  },
};

async function* readParagraphs(source: Source, schema: Schema, selection: Selection): AsyncGenerator<Batch> {
  let fields: Record<string, string> = {};
  let [line, previous] = [0, 0];
  const rows: TextRow[] = [];
  const finishParagraph = (): void => {
    if (line > 0) rows.push(toRow(fields, line));
    [fields, line] = [{}, 0];
  };
  for await (const lines of readLines(source, schema, selection)) {
    for (const [text, number] of lines) {
      if (number > previous + 1) finishParagraph();
      previous = number;
      const [, name, value] = FIELD.exec(text) ?? [];
      if (name === undefined) continue;
      fields[name.toLowerCase()] = decode(Buffer.from(value, 'latin1'));
      if (line === 0 || /^v/i.test(name)) line = number;
    }
    yield batchOf(schema, selection, rows.splice(0));
  }
  finishParagraph();
  yield batchOf(schema, selection, rows);
}

function toRow(
  { package: name, version, architecture, source, status = '' }: Record<string, string>,
  line: number,
): TextRow {
  const [sourceName = name, sourceVersion = version] = source?.match(/[^\s()]+/g) ?? [];
  const place = (): Place => ({ line, column: 'Version: '.length + 1 });
  const mark = /(?:not-installed|config-files)$/.test(status) ? RowMark.absent : 0;
  const origin = sourceName && sourceVersion ? { name: sourceName, version: sourceVersion, isStated: true } : undefined;
  return ndjsonRow({ name, version, architecture }, { place, mark, origin });
}
