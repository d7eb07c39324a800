// Finds where JSON values start and end in bytes, so that rows can be written back as they came.
// It does not validate: whatever it finds goes through JSON.parse.

import { decode } from './batch.js';

export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const OPEN_ARRAY = 0x5b;
export const CLOSE_ARRAY = 0x5d;
export const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const BACKSLASH = 0x5c;

/** An element of an array, or a member of an object, which starts at its name. */
export interface Item {
  readonly start: number;
  readonly valueStart: number;
  readonly end: number;
  readonly name?: string;
}

const isSpace = (byte: number): boolean => byte === 0x20 || byte === 0x0a || byte === 0x0d || byte === 0x09;
const opens = (byte: number): boolean => byte === OPEN_ARRAY || byte === OPEN_OBJECT;
const closes = (byte: number): boolean => byte === CLOSE_ARRAY || byte === CLOSE_OBJECT;

export function skipSpace(bytes: Uint8Array, at: number): number {
  while (at < bytes.length && isSpace(bytes[at])) at++;
  return at;
}

/** Where the value at `start` ends, or undefined if it may go on past these bytes. */
export function valueEnd(bytes: Uint8Array, start: number): number | undefined {
  if (bytes[start] === QUOTE) return stringEnd(bytes, start);
  if (!opens(bytes[start])) {
    for (let at = start + 1; at < bytes.length; at++) {
      if (isSpace(bytes[at]) || bytes[at] === COMMA || closes(bytes[at])) return at;
    }
    return undefined;
  }
  for (let at: number | undefined = start, depth = 0; at !== undefined && at < bytes.length; ) {
    const byte: number = bytes[at];
    at = byte === QUOTE ? stringEnd(bytes, at) : at + 1;
    if (opens(byte)) depth++;
    else if (closes(byte) && --depth === 0) return at;
  }
  return undefined;
}

function stringEnd(bytes: Uint8Array, start: number): number | undefined {
  for (let at = start + 1; at < bytes.length; at++) {
    if (bytes[at] === QUOTE) return at + 1;
    if (bytes[at] === BACKSLASH) at++;
  }
  return undefined;
}

/** The items of the valid array or object at `container`. */
export function* itemsOf(bytes: Uint8Array, container: number): Generator<Item> {
  for (let start = skipSpace(bytes, container + 1); !closes(bytes[start]); ) {
    let name: string | undefined;
    let valueStart = start;
    if (bytes[container] === OPEN_OBJECT) {
      const nameEnd = valueEnd(bytes, start) as number;
      name = JSON.parse(decode(bytes.subarray(start, nameEnd)));
      valueStart = skipSpace(bytes, skipSpace(bytes, nameEnd) + 1);
    }
    const end = valueEnd(bytes, valueStart) as number;
    yield { start, valueStart, end, name };
    start = skipSpace(bytes, end);
    if (bytes[start] === COMMA) start = skipSpace(bytes, start + 1);
  }
}
