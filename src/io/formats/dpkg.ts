import { type Batch, decode, type Source } from '../batch.js';
import { type FlatRow, flatReader } from '../flat-rows.js';
import { readLines } from '../made-rows.js';
import type { TableReply, TextReply } from './reply.js';

/** `dpkg -l`, whose column names are translated. The second letter of a status says what is left of the package. */
export const dpkgList: TableReply = {
  header: /^\|\|\/ /,
  scheme: 'debian',
  isAbsent: ([status]) => /^.[nc]/.test(status),
};

const FIELD = /^(package|version|architecture|source|status):[ \t]*(.*?)[ \t]*$/i;
const NAMES = ['name', 'version', 'architecture'];

/** An archive's `Packages`, and dpkg's own `status`. A row is a paragraph. */
export const debianPackages: TextReply = {
  recognises: ({ text, lines }) =>
    /^[\w-]+: /.test(lines[0] ?? '') && /^Package: \S+\s*$/m.test(text) && /^Version: /m.test(text),
  read: readParagraphs,
};

async function* readParagraphs(source: Source): AsyncGenerator<Batch> {
  const reader = flatReader(source, NAMES, { description: "Debian's packages", scheme: 'debian' });
  let fields: Record<string, string> = {};
  let [line, previous] = [0, 0];
  const rows: FlatRow[] = [];
  const finishParagraph = (): void => {
    if (line > 0) rows.push(toRow(fields, line));
    [fields, line] = [{}, 0];
  };
  for await (const lines of readLines(source)) {
    for (const [text, number] of lines) {
      if (number > previous + 1) finishParagraph();
      previous = number;
      const [, name, value] = FIELD.exec(text) ?? [];
      if (name === undefined) continue;
      fields[name.toLowerCase()] = decode(Buffer.from(value, 'latin1'));
      if (line === 0 || /^v/i.test(name)) line = number;
    }
    yield reader.batch(rows.splice(0));
  }
  finishParagraph();
  yield reader.lastBatch(rows);
}

function toRow(
  { package: name, version, architecture, source, status = '' }: Record<string, string>,
  line: number,
): FlatRow {
  const [sourceName, sourceVersion = version] = source?.match(/[^\s()]+/g) ?? [];
  return {
    fields: { name, version, architecture },
    place: () => ({ line, column: 'Version: '.length + 1 }),
    isAbsent: /(?:not-installed|config-files)$/.test(status),
    source: sourceName === undefined ? undefined : { name: sourceName, version: sourceVersion },
  };
}
