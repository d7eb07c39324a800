// Numbers names in the core, which is several times as quick as a Map.

import type { Core } from './core.js';
import { copyStrings, isCopyable, type Slices } from './load.js';
import { withCore } from './pool.js';
import type { Grouping } from './question.js';

/** The text of each name, or the UTF-8 of an Arrow vector. */
export type Names = readonly unknown[] | { readonly slices: Iterable<Slices>; readonly rows: number };

/**
 * Numbers the names of some lists, taken as one, from 0 in order of first appearance. Returns those of the last list.
 */
export function numberNamesIn(core: Core, ...lists: Names[]): Grouping {
  const { wasm } = core;
  const groups = wasm.createGroups();
  const others = new Map<unknown, number>();
  // No ASCII string has this first character, so any other value can go by its number in `others`.
  const standIn = (name: unknown): string => {
    if (isCopyable(name)) return name;
    if (!others.has(name)) others.set(name, others.size);
    return `\x80${others.get(name)}`;
  };

  let numbers: Uint32Array = new Uint32Array();
  for (const names of lists) {
    const rows = 'slices' in names ? names.rows : names.length;
    const out = wasm.retain(BigInt(4 * rows)) >>> 0;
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
    numbers = core.wordsAt(out, rows);
  }
  return [numbers.slice(), wasm.groupCount(groups)];
}

export function numberNames(...lists: Names[]): Grouping {
  return withCore((core) => numberNamesIn(core, ...lists));
}
