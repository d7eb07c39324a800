// The command's reader of tables against csv-parse, in the manner of checks.js.

import assert from 'node:assert/strict';
import { parse as parseCsv } from 'csv-parse/sync';
import { orRefusal, rowsOf, sourceOf } from './input-source.js';
import { delimitedText, mutate } from './inputs.js';

/** Damaged text must give the same however it is cut into pieces. */
export async function checkTables(build, random) {
  const delimiter = random.pick([...',;|\t']);
  const { text, lineBreak, rows } = delimitedText(random, delimiter);
  const width = rows[0]?.length ?? 1;
  const selection = {
    columns: [...Array(width).keys()],
    ecosystemColumns: [],
    imageColumns: [],
    dateColumns: [],
    tieColumns: [],
    writtenColumns: [],
    marks: [],
  };
  const body = { schema: { frame: { delimiter }, names: [] }, selection, width };
  const read = (source) => rowsOf(build, build.readBody(sourceOf(build, random, source), body));
  const expected = parseCsv(text, { delimiter, record_delimiter: lineBreak, trim: true, relax_column_count: true });
  assert.deepEqual(
    (await read(text)).map(({ cells }) => cells),
    expected.filter((cells) => cells.some(Boolean)),
    JSON.stringify(text),
  );

  const blanks = random.text(random.below(70), [' ', '\r', '\n', '\n']);
  const damaged = mutate(random, text, ['"', '\r', '\n', delimiter, ' ', blanks]);
  const [first, second] = [await orRefusal(build, read(damaged)), await orRefusal(build, read(damaged))];
  // Of two faults, either may be met first.
  if (typeof first === 'string') assert.equal(typeof second, 'string', JSON.stringify(damaged));
  else assert.deepEqual(first, second, JSON.stringify(damaged));
  return 2;
}
