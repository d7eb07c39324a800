// All that tells one package URL's package from another's. A clean-up must not compare the packages of two registries,
// vendors or distributions, whether or not it knows those.

import type { CommandCore } from '../core/command.js';
import { CopiedRecords } from '../core/copied-records.js';
import { Dictionary, Labels } from '../core/dictionary.js';
import { AT, SLASH } from '../text/ascii.js';
import { type Batch, cellEnd, cellStart, recordCount, recordField } from './batch.js';
import { EditedCells } from './edited-cells.js';
import { QUALIFIERS_OF_VERSIONS } from './purl-types.js';

const [QUESTION_MARK, NUMBER_SIGN] = [0x3f, 0x23];
const SCHEME = Buffer.from('pkg:');

export class PurlScopes {
  readonly #qualifiers: Labels<string>;

  constructor(private readonly core: CommandCore) {
    this.#qualifiers = new Labels(new Dictionary(core), (text) => {
      const [qualifiers, ...subpath] = text.replace(/^\?/, '').trim().split('#');
      const isLasting = (pair: string): boolean =>
        /=./.test(pair) && !QUALIFIERS_OF_VERSIONS.has(pair.split('=')[0].toLowerCase());
      const lasting = qualifiers.split('&').filter(isLasting);
      return [lasting.sort().join('&'), ...subpath].join('#');
    });
  }

  /**
   * The batch with two more cells, for what stands before the version of each row's URL, and what follows it. `read`
   * has the same rows, before any cell was edited.
   */
  addTo(batch: Batch, read: Batch): Batch {
    const [edited, place] = [new EditedCells(batch, 2), batch.columns.length];
    const isLine = read.schema.kind === 'package lines';
    for (let record = 0; record < recordCount(read); record++) {
      if (isLine)
        cut(edited, read.bytes, record, place, recordField(read, record, 'start'), recordField(read, record, 'end'));
      for (const column of read.ecosystemColumns)
        cut(edited, read.bytes, record, place, cellStart(read, record, column), cellEnd(read, record, column));
    }
    if (![QUESTION_MARK, NUMBER_SIGN].some((byte) => read.bytes.includes(byte))) return edited.finish();
    const copied = CopiedRecords.of(this.core, edited.finish());
    const { numbers, labels } = this.#qualifiers.of({ copied, column: place + 1 });
    for (let record = 0; record < numbers.length; record++)
      edited.setShared(record, place + 1, labels[numbers[record]]);
    return edited.finish();
  }
}

/** Sets the two cells from `place` on, if the bytes from `start` to `end` are a package URL. */
function cut(edited: EditedCells, bytes: Uint8Array, record: number, place: number, start: number, end: number): void {
  while (start < end && bytes[start] <= 0x20) start++;
  for (let i = 0; i < SCHEME.length; i++) if (start + i === end || (bytes[start + i] | 0x20) !== SCHEME[i]) return;
  let [at, version] = [start, -1];
  for (; at < end && bytes[at] !== QUESTION_MARK && bytes[at] !== NUMBER_SIGN; at++) {
    if (bytes[at] === SLASH) version = -1;
    else if (bytes[at] === AT && version < 0 && bytes[at - 1] !== SLASH) version = at;
  }
  edited.setSpan(record, place, start, version < 0 ? at : version);
  edited.setSpan(record, place + 1, at, end);
}
