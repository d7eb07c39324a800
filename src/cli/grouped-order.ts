import { intoBuckets } from '../bulk/buckets.js';
import type { Question } from '../core/question.js';
import type { Store } from '../core/store.js';
import { compareValues } from '../key/order.js';

/** The store's rows by the bytes of their groups' keys, and then by version. With `isUnique`, each once in a group. */
export function groupedOrder(store: Store, groups: Uint32Array, question: Question, isUnique: boolean): Uint32Array {
  const keys = new Map<number, string>();
  for (let row = 0; row < groups.length; row++) {
    if (groups[row] !== groups[row - 1] && !keys.has(groups[row])) keys.set(groups[row], store.groupKey(groups[row]));
  }
  const places = new Uint32Array(store.groupCount);
  for (const [place, [group]] of [...keys].sort(([, a], [, b]) => compareValues(a, b)).entries()) places[group] = place;

  const byVersion = store.toArray(store.sorted(question, false, Number.POSITIVE_INFINITY));
  const { rows } = intoBuckets(
    groups.map((group) => places[group]),
    keys.size,
    byVersion,
  );
  if (!isUnique) return rows;
  const ranks = store.ranks(question);
  return rows.filter(
    (row, i) => i === 0 || ranks[row] < 0 || ranks[row] !== ranks[rows[i - 1]] || groups[row] !== groups[rows[i - 1]],
  );
}
