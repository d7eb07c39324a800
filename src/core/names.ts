// Numbers names in the core, which is several times as quick as a Map.

import type { Core } from './core.js';
import { libraryPool } from './library.js';
import { copyStrings, isCopyable, type Slices } from './load.js';
import type { Grouping } from './question.js';

/** The text of each name, or the UTF-8 of an Arrow vector. */
export type Names = readonly unknown[] | { readonly slices: Iterable<Slices>; readonly rows: number };

/** Returns a function that numbers names from 0 in order of first appearance, across all its calls. */
export function namerIn(core: Core): (names: Names) => Grouping {
  const { wasm } = core;
  const groups = wasm.createGroups();
  const others = new Map<unknown, number>();
  // No ASCII string has this first character, so any other value can go by its number in `others`.
  const standIn = (name: unknown): string => {
    if (isCopyable(name)) return name;
    if (!others.has(name)) others.set(name, others.size);
    return `\x80${others.get(name)}`;
  };

  let [out, room] = [0, 0];
  return (names) => {
    const rows = 'slices' in names ? names.rows : names.length;
    if (rows > room) [out, room] = [wasm.retain(BigInt(4 * rows)) >>> 0, rows];
    let done = 0;
    const assign = (text: number, starts: number, ends: number, count: number): void => {
      wasm.assignGroups(groups, text, starts, ends, count, true, out + 4 * done);
      done += count;
    };
    if (!('slices' in names)) copyStrings(core, names, standIn, assign);
    else {
      for (const { bytes, starts, ends } of names.slices) {
        const [text, startsAt, endsAt] = core.copyToWindow(bytes, starts, ends);
        assign(text, startsAt, endsAt, starts.length);
      }
    }
    return [core.wordsAt(out, rows).slice(), wasm.groupCount(groups)];
  };
}

/** Numbers the names of some lists, taken as one. Returns those of the last list. */
export function numberNames(...lists: Names[]): Grouping {
  return libraryPool.withCore((core) => lists.map(namerIn(core))[lists.length - 1]);
}
