import type { Splitter } from '../core/splitter.js';
import type { Batch, ReadOptions } from './batch.js';
import { readDelimited } from './delimited.js';
import { looksLikeRefs, readRefs } from './git.js';
import { looksLikeJson, readJson } from './json.js';
import { FIELD_SAMPLE_BYTES } from './json-rows.js';
import { displayName, openText } from './source.js';

const HEAD_BYTES = 4096;

/** The rows of each file in turn. A file is read as its content suggests, unless the options say how. */
export async function* readFiles(
  paths: readonly string[],
  splitter: Splitter,
  options: ReadOptions,
): AsyncGenerator<Batch> {
  for (const path of paths) {
    const file = displayName(path);
    const queue = await openText(path);
    const head = queue.bytes.toString('latin1', 0, HEAD_BYTES);
    const isOpen = options.format === undefined && options.delimiter === undefined;
    const isJson = isOpen ? looksLikeJson(head) : ['ndjson', 'json', 'tags', 'npm'].includes(options.format ?? '');
    if (isJson) await queue.fillTo(HEAD_BYTES + FIELD_SAMPLE_BYTES);
    if (isJson) yield* readJson(file, queue, options);
    else if (isOpen ? looksLikeRefs(head) : options.format === 'git')
      yield* readRefs(file, head, queue, splitter, options);
    else yield* readDelimited(file, queue, splitter, options);
  }
}
