// Turns the doubts about some answers into notes.

import type { Doubt } from '../../bulk/latest/judge.js';
import type { Store } from '../../core/store.js';
import { decode } from '../../io/batch.js';
import type { Code, Fields } from '../../notes/notes.js';
import type { Plan } from '../planning/types.js';

const CODES: Readonly<Record<Doubt['reason'], Code>> = {
  stray: 'stray',
  jump: 'jump',
  name: 'main-product',
  suffix: 'unknown-suffix',
  scheme: 'semver-order',
};

/** The code and the fields of each doubt's note. The key is that of the answer, so that each is listed. */
export function describeDoubts(doubts: readonly Doubt[], store: Store, { grouping }: Plan): [Code, Fields][] {
  const groups = doubts.length > 0 && grouping.byCells ? store.groups() : undefined;
  return doubts.map(({ reason, chosen, other, major, hasOtherNames }, place) => [
    CODES[reason],
    {
      key: `${store.storePointer} ${chosen}`,
      package: (groups && groupName(store, groups[chosen], grouping.byVariant)) || undefined,
      chosen: store.versionText(chosen),
      other: store.versionText(other),
      place,
      major,
      hasOtherNames,
    },
  ]);
}

/** The first of the cells that a group's rows share. With `byVariant`, a key ends in one that cannot be printed. */
export function groupName(store: Store, group: number, byVariant = false): string {
  const cells = store.groupKey(group).split('\0');
  return byVariant && cells.length === 1 ? '' : decode(Buffer.from(cells[0], 'latin1'));
}
