// Moves through a stream of JSON, keeps its place, and says what is wrong where.

import { JsonFault, JsonList, type JsonRequest, type JsonSplit } from '../../core/splitter.js';
import { advance, decode, MAX_DOCUMENT_BYTES, MAX_ROW_BYTES, type Place, rowTooLong } from '../batch.js';
import { BadRow } from '../failure.js';
import { SIZES } from '../sizes.js';
import type { Source } from '../source.js';

/** A list may be short and followed by many more, so at first the core is shown only this much of the queue. */
export const FIRST_WINDOW = 1 << 12;
const LOOKAHEAD_BYTES = 1024;

const EXPECTED: Record<JsonFault, string> = {
  [JsonFault.Value]: 'a value',
  [JsonFault.Name]: 'a name in double quotes',
  [JsonFault.Colon]: '":"',
  [JsonFault.ElementEnd]: '"," or "]"',
  [JsonFault.MemberEnd]: '"," or "}"',
  [JsonFault.StringEnd]: 'a closing quote, but found a line break or a control character',
  [JsonFault.Escape]: 'an escape such as \\n or \\u00e9',
  [JsonFault.Digit]: 'a digit',
  [JsonFault.Space]: 'white space between values',
};

/** A value that has been parsed but not consumed: the cursor is still before it. */
export interface Peeked {
  readonly value: unknown;
  readonly length: number;
  /** Whether another follows it in the same list. */
  readonly hasMore: boolean;
}

export class JsonCursor {
  constructor(
    readonly source: Source,
    public place: Place = { line: source.firstLine, column: 1 },
  ) {}

  /** Drops white space, and returns the character after it, or nothing at the end. */
  async peek(): Promise<string> {
    const { queue } = this.source;
    for (; ; await queue.readMore()) {
      const start = skipSpace(queue.bytes, 0);
      const isFound = start < queue.bytes.length;
      // A carriage return at the end stays, to be counted as one line break with a line feed that follows.
      this.drop(!isFound && queue.bytes.at(-1) === 0x0d ? start - 1 : start);
      if (isFound || queue.isFinal) return isFound ? String.fromCharCode(queue.bytes[0]) : '';
    }
  }

  drop(length: number): void {
    if (length === 0) return;
    const { queue, splitter } = this.source;
    const [lineBreaks, characters] = splitter.measure(queue.bytes.subarray(0, length));
    this.place = { line: this.place.line + lineBreaks, column: (lineBreaks > 0 ? 1 : this.place.column) + characters };
    queue.drop(length);
  }

  /** Stops before each element of the array that the cursor is inside. The caller moves past the element. */
  async *elements(): AsyncGenerator<string> {
    for (let isAtStart = true; (await this.#peekInside()) !== ']'; isAtStart = false) {
      if (!isAtStart && (await this.peek()) !== ',') throw this.#invalid(JsonFault.ElementEnd, 0);
      this.drop(isAtStart ? 0 : 1);
      yield await this.#peekInside();
    }
    this.drop(1);
  }

  async peekValue(isInArray: boolean): Promise<Peeked> {
    const { queue } = this.source;
    const request = { list: JsonList.Values, isAtStart: true, mostRecords: 1 };
    const { consumed: length } = await this.split(request, FIRST_WINDOW, MAX_DOCUMENT_BYTES);
    await queue.fillTo(length + LOOKAHEAD_BYTES);
    const next = queue.bytes[skipSpace(queue.bytes, length)];
    const hasMore = isInArray ? next === 0x2c : next !== undefined;
    return { value: JSON.parse(decode(queue.bytes.subarray(0, length))), length, hasMore };
  }

  /** The rows in about `window` bytes, and at least one unless the list ends. It does not move past them. */
  async split(request: JsonRequest, window: number, limit: number = MAX_ROW_BYTES): Promise<JsonSplit> {
    const { file, queue, splitter } = this.source;
    for (;;) {
      const { length } = queue.bytes;
      const split = splitter.splitJson(queue.bytes.subarray(0, window), request, queue.isFinal && window >= length);
      if (split.fault) throw this.#invalid(split.fault.expected, split.fault.offset);
      if (split.consumed > 0) return split;
      if (window < length) window *= 4;
      else if (queue.isFinal) throw this.#endsEarly();
      else if (length <= limit) await queue.fillTo(Math.min(Math.max(2 * length, SIZES.chunk), limit + 1));
      else if (limit === MAX_ROW_BYTES) throw rowTooLong(file, this.placeAt(skipSpace(queue.bytes, 1)).line);
      else throw this.failure(`this JSON value is over the limit of ${limit >> 20} MiB`);
    }
  }

  placeAt(offset: number): Place {
    return advance(this.place, this.source.queue.bytes.subarray(0, offset));
  }

  failure(reason: string, offset = 0): BadRow {
    const { line, column } = this.placeAt(offset);
    return new BadRow(`${this.source.file}:${line}:${column}: ${reason}`);
  }

  async #peekInside(): Promise<string> {
    const next = await this.peek();
    if (next === '') throw this.#endsEarly();
    return next;
  }

  #invalid(expected: JsonFault, offset: number): BadRow {
    return this.failure(`this is not valid JSON: expected ${EXPECTED[expected]}`, offset);
  }

  #endsEarly(): BadRow {
    return this.failure('the JSON ends early; is the file truncated?', this.source.queue.bytes.length);
  }
}

function skipSpace(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && (bytes[at] === 0x20 || bytes[at] === 0x0a || bytes[at] === 0x0d || bytes[at] === 0x09))
    at++;
  return at;
}
