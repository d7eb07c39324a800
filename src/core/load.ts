// Loads strings, lines or slices of bytes into a table, and ranges beside it. Rows go in batches that stay in cache
// between the copy and the scan.

import { MAX_VERSION_LENGTH } from '../key/limits.js';
import type { KeyRange } from '../range/cuts.js';
import type { Scheme } from '../schemes/index.js';
import { type Core, checkRowCount } from './core.js';
import type { DropInExports, Pointer } from './generated/boundary.js';

const BATCH_ROWS = 1024;
/** Strings whose mean length is above this are copied sooner by joining them than character by character. */
const JOINING_PAYS_ABOVE = 12;
const CHUNK_BYTES = 1 << 16;
const LINE_FEED = 0x0a;

type AnyCore = Core<DropInExports>;

/** Row i is `bytes` from `starts[i]` to `ends[i]`. */
export interface Slices {
  readonly bytes: Uint8Array;
  readonly starts: Uint32Array;
  readonly ends: Uint32Array;
}

/** Where a table's rows come from. */
export type TableInput =
  | { readonly strings: readonly unknown[] }
  | { readonly lines: Uint8Array }
  | { readonly slices: () => Iterable<Slices>; readonly rows: number };

/** For `auto` the core tries SemVer, and then `vcs`. */
export type CoreScheme = Scheme | 'auto';

export function createReader(core: Core, scheme: CoreScheme): Pointer {
  return core.wasm[`${scheme}Reader`]();
}

export function load(core: Core, input: TableInput, scheme: CoreScheme): Pointer {
  const reader = createReader(core, scheme);
  if ('strings' in input) return loadStrings(core, input.strings, reader);
  if ('lines' in input) return loadLines(core, input.lines, reader);
  return loadSlices(core, input.slices(), input.rows, reader);
}

let encoder: TextEncoder | undefined;

function beginTable(core: AnyCore, reader: Pointer, rows: number): [table: Pointer, scanner: Pointer] {
  checkRowCount(rows);
  const table = core.wasm.createTable(rows);
  return [table, core.wasm.createScanner(table, reader, rows)];
}

export function loadStrings(core: AnyCore, versions: readonly unknown[], reader: Pointer): Pointer {
  const [table, scanner] = beginTable(core, reader, versions.length);
  scanStrings(core, scanner, versions);
  return table;
}

export function scanStrings(core: AnyCore, scanner: Pointer, versions: readonly unknown[]): void {
  // No scheme reads the empty string, so it can stand for any row that cannot be copied.
  const standIn = (value: unknown): string => (isCopyable(value) ? value : '');
  copyStrings(core, versions, standIn, (text, starts, ends, count) =>
    core.wasm.scanRows(scanner, text, starts, ends, count),
  );
}

export function isCopyable(value: unknown): value is string {
  return typeof value === 'string' && value.length <= MAX_VERSION_LENGTH && /^\p{ASCII}*$/u.test(value);
}

/**
 * Calls `use` with each batch in the window. In a batch that is not all copyable, each value goes through `standIn`.
 */
export function copyStrings(
  core: AnyCore,
  values: readonly unknown[],
  standIn: (value: unknown) => string,
  use: (text: Pointer, starts: Pointer, ends: Pointer, count: number) => void,
): void {
  const batchRows = Math.min(values.length, BATCH_ROWS);
  const edges = core.openWindow(4 + batchRows * (4 + MAX_VERSION_LENGTH));
  const text = edges + 4 + batchRows * 4;
  let copy = copyByCharacter;
  for (let start = 0; start < values.length; start += BATCH_ROWS) {
    const count = Math.min(values.length - start, BATCH_ROWS);
    if (!copy(core, values, start, start + count, edges, text)) {
      const batch = Array.from({ length: count }, (_, i) => standIn(values[start + i]));
      copyByCharacter(core, batch, 0, count, edges, text);
    }
    use(text, edges, edges + 4, count);
    // Jest's jsdom has no TextEncoder.
    const canJoin = typeof TextEncoder !== 'undefined';
    copy = canJoin && core.field(edges, count) > count * JOINING_PAYS_ABOVE ? copyByJoining : copyByCharacter;
  }
}

/**
 * Writes the strings end to end at `text`, and where each ends at `edges`: a string may hold any separator.
 * Fails unless all are ASCII strings that could be versions.
 */
function copyByCharacter(
  core: AnyCore,
  strings: readonly unknown[],
  start: number,
  end: number,
  edges: Pointer,
  text: Pointer,
): boolean {
  const { bytes, words } = core;
  let edge = edges >>> 2;
  let at = text;
  let allBits = 0;
  words[edge] = 0;
  for (let i = start; i < end; i++) {
    const value = strings[i];
    if (typeof value !== 'string' || value.length > MAX_VERSION_LENGTH) return false;
    // Copying two characters at a time makes the loop's end easier to predict. An odd length writes one spare byte,
    // which the next string overwrites.
    const last = value.length - 1;
    for (let k = 0; k <= last; k += 2) {
      const first = value.charCodeAt(k);
      const second = value.charCodeAt(Math.min(k + 1, last));
      allBits |= first | second;
      bytes[at + k] = first;
      bytes[at + k + 1] = second;
    }
    at += last + 1;
    words[++edge] = at - text;
  }
  return allBits < 0x80;
}

/** As `copyByCharacter`, at a cost that hardly grows with the strings' length. */
function copyByJoining(
  core: AnyCore,
  strings: readonly unknown[],
  start: number,
  end: number,
  edges: Pointer,
  text: Pointer,
): boolean {
  const { words } = core;
  let edge = edges >>> 2;
  let length = 0;
  words[edge] = 0;
  // This loop does so little that the processor fetches many strings at once, and the next finds them in cache.
  for (let i = start; i < end; i++) {
    const value = strings[i];
    if (typeof value !== 'string' || value.length > MAX_VERSION_LENGTH) return false;
    length += value.length;
    words[++edge] = length;
  }
  let joined = '';
  for (let i = start; i < end; i++) joined += strings[i] as string;
  encoder ??= new TextEncoder();
  return encoder.encodeInto(joined, core.bytesAt(text, length)).read === length;
}

function loadSlices(core: Core, batches: Iterable<Slices>, rows: number, reader: Pointer): Pointer {
  const [table, scanner] = beginTable(core, reader, rows);
  for (const batch of batches) {
    const [text, starts, ends] = core.copyToWindow(batch.bytes, batch.starts, batch.ends);
    core.wasm.scanRows(scanner, text, starts, ends, batch.starts.length);
  }
  return table;
}

function loadLines(core: Core, bytes: Uint8Array, reader: Pointer): Pointer {
  const text = core.openWindow(CHUNK_BYTES + 1);
  const copyChunk = (start: number): number => {
    const chunk = bytes.subarray(start, start + CHUNK_BYTES);
    core.bytes.set(chunk, text);
    return chunk.length;
  };

  let rows = bytes.length > 0 && bytes.at(-1) !== LINE_FEED ? 1 : 0;
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES)
    rows += core.wasm.countLineFeeds(text, copyChunk(start));

  const [table, scanner] = beginTable(core, reader, rows);
  for (let start = 0; start < bytes.length; ) {
    const length = copyChunk(start);
    const consumed = core.wasm.scanLines(scanner, text, length);
    if (consumed > 0) {
      start += consumed;
      continue;
    }
    // The last line, or the start of one that is far too long to be a version.
    core.bytes[text + length] = LINE_FEED;
    core.wasm.scanLines(scanner, text, length + 1);
    start = bytes.indexOf(LINE_FEED, start + length) + 1 || bytes.length;
  }
  return table;
}

/** Copies a range to scratch memory. */
export function copyCuts(
  core: AnyCore,
  { releases, prereleases }: KeyRange,
): [text: Pointer, edges: Pointer, releases: number, all: number] {
  const cuts = [...releases, ...prereleases];
  const joined = cuts.join('');
  const edges = core.wasm.allocate(BigInt(4 * (cuts.length + 1) + joined.length)) >>> 0;
  const text = edges + 4 * (cuts.length + 1);
  const { bytes, words } = core;
  words[edges >>> 2] = 0;
  for (let i = 0, edge = edges >>> 2; i < cuts.length; i++, edge++) words[edge + 1] = words[edge] + cuts[i].length;
  for (let i = 0; i < joined.length; i++) bytes[text + i] = joined.charCodeAt(i);
  return [text, edges, releases.length, cuts.length];
}
