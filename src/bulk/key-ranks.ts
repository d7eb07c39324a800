// Ranks sort keys without comparing strings. Six characters of a key make one 32-bit number, and the runtime sorts
// those natively, each paired with its key's place. Only keys that tie go on to their next six.

const CHARACTERS = 6;
/** Digits and small letters, and 0 for the end of a key. */
const RADIX = 37;
/** Which half of a 64-bit integer is the more significant. */
const HIGH = /* @__PURE__ */ new Uint32Array(BigUint64Array.of(1n).buffer).indexOf(0);
const LOW = 1 - HIGH;
/** Below this, a call into the runtime costs more than it saves. */
const FEWEST_FOR_RUNTIME = 24;

/**
 * The dense rank of each key among the chosen, from 0 for the lowest, and -1 for the others; and how many there are.
 */
export function rankKeys(keys: readonly string[], chosen: Uint32Array): [ranks: Int32Array, count: number] {
  const pairs = new BigUint64Array(chosen.length);
  const halves = new Uint32Array(pairs.buffer);
  for (let i = 0; i < chosen.length; i++) halves[2 * i + LOW] = chosen[i];
  const opensRank = new Uint8Array(chosen.length);

  // The ties that are still to be broken: a start, an end, and how many characters their keys share.
  for (const ties = [0, chosen.length, 0]; ties.length > 0; ) {
    const [offset, end, start] = [ties.pop(), ties.pop(), ties.pop()] as number[];
    for (let i = start; i < end; i++) halves[2 * i + HIGH] = wordAt(keys[halves[2 * i + LOW]], offset);
    if (end - start < FEWEST_FOR_RUNTIME) insertAll(halves, start, end);
    else pairs.subarray(start, end).sort();
    for (let first = start, next = start; first < end; first = next) {
      const word = halves[2 * first + HIGH];
      while (next < end && halves[2 * next + HIGH] === word) next++;
      opensRank[first] = 1;
      if (next - first > 1 && word % RADIX !== 0) ties.push(first, next, offset + CHARACTERS);
    }
  }

  const ranks = new Int32Array(keys.length).fill(-1);
  let count = 0;
  for (let i = 0; i < chosen.length; i++) {
    count += opensRank[i];
    ranks[halves[2 * i + LOW]] = count - 1;
  }
  return [ranks, count];
}

function wordAt(key: string, offset: number): number {
  let word = 0;
  for (let at = offset; at < offset + CHARACTERS; at++) {
    const code = at < key.length ? key.charCodeAt(at) : 0x2f;
    word = word * RADIX + code - (code > 0x39 ? 0x56 : 0x2f);
  }
  return word;
}

function insertAll(halves: Uint32Array, start: number, end: number): void {
  for (let i = start + 1; i < end; i++) {
    const word = halves[2 * i + HIGH];
    const entry = halves[2 * i + LOW];
    let place = i;
    for (; place > start && halves[2 * place - 2 + HIGH] > word; place--) {
      halves[2 * place] = halves[2 * place - 2];
      halves[2 * place + 1] = halves[2 * place - 1];
    }
    halves[2 * place + HIGH] = word;
    halves[2 * place + LOW] = entry;
  }
}
