// The output of `git ls-remote --tags` and `git show-ref`: a hash and a ref on each line.

import { RECORD_WORDS, type Splitter } from '../core/splitter.js';
import { type Batch, cellIndex, cellStart, cellText, type ReadOptions, recordCount } from './batch.js';
import type { ByteQueue } from './byte-queue.js';
import { namedColumn } from './columns.js';
import { readBody } from './delimited.js';

const REF_LINE = /^\s*[\da-f]{40}(?:[\da-f]{24})?([ \t])\s*(?:refs\/|HEAD\b)/;
const TAG_REF = 'refs/tags/';
const PEELED = '^{}';
const REF = 1;

export function looksLikeRefs(head: string): boolean {
  return REF_LINE.test(head);
}

export async function* readRefs(
  file: string,
  head: string,
  queue: ByteQueue,
  splitter: Splitter,
  options: ReadOptions,
): AsyncGenerator<Batch> {
  const frame = { format: 'git', description: 'git refs', delimiter: REF_LINE.exec(head)?.[1] ?? '\t' } as const;
  const available = { file, noun: 'column', names: ['hash', 'ref'], numbered: 2 } as const;
  const columns = [REF, ...options.by.map((name) => namedColumn(available, name))];

  for await (const batch of readBody({ file, frame, columns, width: 2, firstLine: 1 }, queue, splitter)) {
    const kept: number[] = [];
    for (let record = 0; record < recordCount(batch); record++) {
      const ref = cellText(batch, record, REF);
      // An annotated tag is listed again, peeled, with the commit that it points to.
      if (ref.endsWith(PEELED)) continue;
      kept.push(record);
      // A tag's cell becomes its name. Any other ref's becomes its kind, which is no version: branches are not releases.
      const kind = /^refs\/[a-z]+\//.exec(ref)?.[0] ?? '';
      const nameStart = cellStart(batch, record, REF) + kind.length;
      batch.cells[cellIndex(batch, record, REF) + (kind === TAG_REF ? 0 : 1)] = nameStart;
    }
    const records = new Uint32Array(kept.length * RECORD_WORDS);
    for (const [i, record] of kept.entries()) {
      records.set(batch.records.subarray(record * RECORD_WORDS, (record + 1) * RECORD_WORDS), i * RECORD_WORDS);
    }
    yield { ...batch, records };
  }
}
