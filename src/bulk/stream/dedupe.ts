// `dedupe` for a stream. It holds the keys that it has seen, and no item.

import { buildKey } from '../../key/order.js';
import { readParts } from '../../schemes/errors.js';
import type { Scheme } from '../../schemes/index.js';
import { oneOf } from '../../text/error.js';
import { isValid } from '../../version/parse.js';
import { bestEngine } from '../best-engine.js';
import { ListTexts } from '../distinct.js';
import { refuseValue, textOfItem } from '../list-scheme.js';
import { type CallOptions, dedupesByText, listOptionsOf, queriesOf, toQuery } from '../query.js';
import { NONE_REFUSED, noteRefused, withRefused } from '../read-list.js';
import type { Given } from '../signatures.js';
import { Subgroups } from '../subgroups.js';
import { type Batch, readBatches, type Settings, type Source, settingsOf } from './batches.js';
import { StreamEngine } from './engine.js';

export function dedupe<Item>(source: Source<Item>, given: Given): AsyncGenerator<Item, void> {
  const options = listOptionsOf<CallOptions>(given);
  // Each of these would have to see every item before it could give the first.
  if (options.scheme === 'auto')
    throw new TypeError("a stream cannot be deduped under auto; name a scheme, such as 'tag'");
  oneOf('invalid', options.invalid ?? 'throw', ['throw', 'skip']);
  oneOf('prerelease', options.prerelease ?? 'include', ['include', 'exclude']);
  toQuery(options, schemeOf(settingsOf(options, [])));
  // Batches start small, so that the first answers do not wait for a slow source.
  return firstItems(readBatches(source, options, 1), options, dedupesByText(options));
}

/** Where `like` implies `auto`, the rows are read as tags, since any of them may be one. */
function schemeOf({ options, reading }: Settings): Scheme {
  if (reading !== 'auto') return reading;
  return isValid(textOfItem(options.like), 'tag') ? 'tag' : 'vcs';
}

async function* firstItems<Item>(
  batches: AsyncIterable<Batch<Item>>,
  options: CallOptions,
  isByText: boolean,
): AsyncGenerator<Item, void> {
  const engine = new StreamEngine();
  const [numberKeys, numberGroups, seen] = [engine.namer(), engine.namer(), new Subgroups()];
  let refused = NONE_REFUSED;
  try {
    for await (const batch of batches) {
      const { items, first, versions, keys } = batch;
      const { rows, texts, invalidRows } = readBatch(batch, isByText);
      const [bad] = (options.invalid ?? 'throw') === 'throw' ? invalidRows : [];
      const groups = keys ? numberGroups(Array.from(rows, (row) => keys[row]))[0] : new Uint32Array(rows.length);
      let next = seen.count;
      const [numbers] = seen.split(groups, numberKeys(texts)[0]);
      for (let i = 0; i < rows.length && !(rows[i] > bad); i++) {
        if (numbers[i] !== next) continue;
        next++;
        yield items[rows[i]];
      }
      if (bad !== undefined) refuseValue(versions[bad], first + bad, schemeOf(batch));
      for (const row of invalidRows) refused = withRefused(refused, first + row, versions[row]);
    }
    noteRefused(options, refused, 'skip');
  } finally {
    engine.close();
  }
}

/** The rows that take part, with a text for each that is equal only for repeats; and the rows with no version. */
function readBatch(
  batch: Batch<unknown>,
  isByText: boolean,
): { rows: Uint32Array; texts: unknown[]; invalidRows: Uint32Array } {
  const [{ options, versions, mask }, scheme] = [batch, schemeOf(batch)];
  return bestEngine(versions, scheme, (parsed) => {
    const query = queriesOf(options, 'include', new ListTexts(versions.length, (row) => versions[row]), true)(scheme);
    const isAlike = (row: number): boolean => mask?.[row] !== 0;
    const [rows, keys] = [parsed.selectedRows(query).filter(isAlike), isByText ? versions : parsed.sortKeys()];
    const hasBuild = (row: number): boolean => query.build && !isByText && (versions[row] as string).includes('+');
    const texts = Array.from(rows, (row) =>
      hasBuild(row) ? keys[row] + buildKey(readParts(versions[row], scheme)) : keys[row],
    );
    return { rows, texts, invalidRows: parsed.invalidRows().filter(isAlike) };
  });
}
