// An image reference on each line, as Kubernetes and Compose have it: [registry/]name:tag[@digest].

import { CopiedRecords, ImageCell } from '../../core/copied-records.js';
import { Dictionary, Labels } from '../../core/dictionary.js';
import { RECORD_WORDS, RecordField } from '../../core/splitter.js';
import { DESCRIPTORS } from '../../schemes/index.js';
import { memoized } from '../../text/memoized.js';
import { isValid } from '../../version/parse.js';
import { type Batch, recordCount } from '../batch.js';
import { findVersionName } from '../columns.js';
import type { Body } from '../delimited.js';
import { imageName } from '../ecosystem-table.js';
import type { Source } from '../source.js';
import type { LineBatch } from '../text-rows.js';
import { cutRows, packageLines } from './package-lines.js';
import type { TextReply } from './reply.js';

const REGISTRY = /(?:[a-z-]+:\/\/)?(?:(?:[a-zA-Z\d.-]+|\[[\da-f:]+\]):\d+\/|[a-zA-Z\d-]+\.[a-zA-Z\d.-]+\/)?/.source;
/** A name has a letter, which tells it from the epoch of 1:2.0. */
const NAME = /(?!sha\d+:)(?=[\d._/-]*[a-z])[a-z\d][a-z\d._/-]*|<none>/.source;
/** Its group is the tag and the digest. `docker images` writes <none> for any part that is missing. */
const REFERENCE = new RegExp(
  `^"?${REGISTRY}(?:${NAME})((?::(?:\\w[\\w.+-]*|<none>))?(?:@(?:[a-z\\d]+:\\w+|<none>))?)"?$`,
);
/** Only a name with one of these in it can be shortened. */
const DEFAULTS = ['docker.', 'library/', '://'];

/**
 * Any line with neither a tag nor a digest must be a comment or a name alone. Unless names are asked for, it must also
 * be no version by itself, as tool-2.1 is.
 */
export const imageLines: TextReply = packageLines({
  recognises(lines, { column, by, scheme = 'auto' }) {
    const isOfPackages = scheme !== 'auto' && DESCRIPTORS[scheme].ecosystem !== undefined && by.length === 0;
    const hasHeader = [column, undefined].some((name) => findVersionName([lines[0]], name) >= 0);
    const others = lines.filter((line) => !REFERENCE.exec(line)?.[1]);
    const isHarmless = (line: string): boolean =>
      line.startsWith('#') ||
      ((REFERENCE.test(line) || /^[A-Z]+$/.test(line)) && (by.length > 0 || !isValid(line, 'tag')));
    return !isOfPackages && !hasHeader && others.length < lines.length && others.every(isHarmless);
  },
  scheme: 'tag',
  names: ['name', 'version', 'digest'],
  prefixed: ImageCell.Reference,
  cutBatch: cutImageLines,
});

/** For each distinct name, how much of its start only says what the defaults are. */
const defaultsIn = memoized(
  ({ core }: Source['splitter']) => new Labels(new Dictionary(core), (name) => name.length - imageName(name).length),
  1,
);

export function cutImageLines(lines: LineBatch, body: Body, { splitter }: Source): Batch {
  const { core } = splitter;
  const [cells, records] = [CopiedRecords.of(core, lines).cutImages(), lines.records.slice()];
  for (let record = 0, count = recordCount(lines); record < count; record++)
    records[record * RECORD_WORDS + RecordField.firstCell] = record * ImageCell.Count;
  const rows = { ...lines, records, cells };
  const text = Buffer.from(lines.bytes.buffer, lines.bytes.byteOffset, lines.bytes.length);
  if (DEFAULTS.some((word) => text.includes(word))) {
    const skipped = defaultsIn(splitter).ofEach({ copied: CopiedRecords.of(core, rows), column: ImageCell.Name });
    for (let record = 0; record < skipped.length; record++) {
      cells[2 * (record * ImageCell.Count + ImageCell.Name)] += skipped[record];
      cells[2 * (record * ImageCell.Count + ImageCell.Reference)] += skipped[record];
    }
  }
  return cutRows(rows, lines, body, 'images');
}
