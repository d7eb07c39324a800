// Turns the doubts about some answers into notes.

import type { Doubt } from '../../bulk/latest/judge.js';
import type { Store } from '../../core/store.js';
import { decode } from '../../io/batch.js';
import type { Code, Fields } from '../../notes/notes.js';
import type { Plan } from '../planning/types.js';

/** The code and the fields of each doubt's note. The key is that of the answer, so that each is listed. */
export function describeDoubts(doubts: readonly Doubt[], store: Store, { grouping }: Plan): [Code, Fields][] {
  const groups = doubts.length > 0 && grouping.byCells ? store.groups() : undefined;
  return doubts.map(({ reason, chosen, other, major, hasOtherNames }, place) => [
    reason,
    {
      key: `${store.storePointer} ${chosen}`,
      ...(groups && describeGroup(store, groups[chosen], grouping.byVariant)),
      chosen: store.versionText(chosen),
      other: store.versionText(other),
      place,
      major,
      hasOtherNames,
    },
  ]);
}

/** The fields of a note that say which package it is about. `hasVariant` says that the group's key ends in a variant. */
export function describeGroup(store: Store, group: number, hasVariant = false): Pick<Fields, 'package' | 'group'> {
  const cells = decode(Buffer.from(store.groupCells(group, hasVariant), 'latin1')).split('\0');
  // An ecosystem is followed by its scheme's number, which is a control character.
  const written = cells.filter((cell) => cell.length > 1 || cell >= ' ');
  return { package: cells[0] || undefined, group: written.length > Number(cells[0] !== '') ? written : undefined };
}
