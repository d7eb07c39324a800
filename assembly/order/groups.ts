// Numbers the distinct keys of a group-by, from 0, in order of first appearance.

import { retain } from '../memory/allocator';
import { Items, List, touch } from '../memory/arrays';
import { copyBytes, equalBytes, SHORT_NAME } from '../memory/bytes';
import { hashName } from '../memory/hash';

const INITIAL_BITS: u32 = 6;
/** What a lookup gives for a key that is not there, and the group of a row that takes no part. */
export const NO_GROUP: u32 = u32.MAX_VALUE;
const BATCH_KEYS: u32 = 256;
const HASHES = memory.data(BATCH_KEYS * sizeof<u32>(), 4);
const KEYS = memory.data(BATCH_KEYS * sizeof<usize>(), 4);

@unmanaged
export class Groups {
  /** Key i runs from `edges[i]` to `edges[i + 1]` in `text`. */
  text: List<u8>;
  edges: List<u32>;
  /**
   * Each slot has a key's hash in its high half, and the key's group plus one in its low half. At most 3 in 4 are used.
   */
  slots: Items<u64>;
  bits: u32;
  /** Where a caller puts keys together before it looks them up. */
  buffer: List<u8>;

  @inline get count(): u32 {
    return this.edges.length - 1;
  }

  @inline get bytes(): u32 {
    return this.text.bytes + this.edges.bytes + (sizeof<u64>() << this.bits);
  }

  @inline keyStart(group: u32): usize {
    return this.text.items.address + this.edges[group];
  }

  @inline keyLength(group: u32): u32 {
    return this.edges[group + 1] - this.edges[group];
  }

  /** The first slot from `slot` on that is empty or has this hash. */
  @inline probe(slot: u32, hash: u32): u32 {
    const mask = ((<u32>1) << this.bits) - 1;
    slot &= mask;
    while (<u32>(this.slots[slot] >> 32) !== hash && this.slots[slot] !== 0) slot = (slot + 1) & mask;
    return slot;
  }

  @inline homeOf(hash: u32): u32 {
    return hash >> (32 - this.bits);
  }

  /** The group in a slot, or NO_GROUP if the slot is empty. */
  @inline groupIn(slot: u32): u32 {
    return <u32>this.slots[slot] - 1;
  }

  @inline holds(group: u32, key: usize, length: u32): bool {
    return this.keyLength(group) === length && equalBytes(this.keyStart(group), key, length);
  }

  /** The group of a key. A new key gets the next group if `addsNew` is set, and otherwise NO_GROUP. */
  groupOf(key: usize, length: u32, hash: u32, addsNew: bool): u32 {
    let slot = this.probe(this.homeOf(hash), hash);
    for (; this.slots[slot] !== 0; slot = this.probe(slot + 1, hash)) {
      if (this.holds(this.groupIn(slot), key, length)) return this.groupIn(slot);
    }
    if (!addsNew) return NO_GROUP;
    copyBytes(this.text.extend(length), key, length);
    this.edges.push(this.text.length);
    this.slots[slot] = ((<u64>hash) << 32) | this.count;
    if (this.count >= (<u32>3) << (this.bits - 2)) this.resize(this.bits + 1);
    return this.count - 1;
  }

  clear(): void {
    this.text.length = 0;
    this.edges.length = 1;
    memory.fill(this.slots.address, 0, sizeof<u64>() << this.bits);
  }

  resize(bits: u32): void {
    const slots = Items.at<u64>(retain((<u64>sizeof<u64>()) << bits));
    const mask = ((<u32>1) << bits) - 1;
    memory.fill(slots.address, 0, sizeof<u64>() << bits);
    for (let old: u32 = 0; this.count > 0 && old >> this.bits === 0; old++) {
      if (this.slots[old] === 0) continue;
      let slot = <u32>(this.slots[old] >> (64 - bits));
      while (slots[slot] !== 0) slot = (slot + 1) & mask;
      slots[slot] = this.slots[old];
    }
    this.slots = slots;
    this.bits = bits;
  }
}

export function createGroups(): Groups {
  const groups = changetype<Groups>(retain(offsetof<Groups>()));
  groups.text = List.create<u8>();
  groups.text.makeRoom(1);
  groups.buffer = List.create<u8>();
  groups.buffer.makeRoom(1);
  groups.edges = List.create<u32>();
  groups.edges.push(0);
  groups.resize(INITIAL_BITS);
  return groups;
}

export function groupCount(groups: Groups): u32 {
  return groups.count;
}

/**
 * Writes to `out` the group of each of `count` keys, given as for `scanRows`.
 *
 * With many groups, a lookup misses the cache three times: for the slot, the key's edges and the key's text. Each of
 * those is fetched for a whole batch in a loop of its own, so that the processor waits for many of them at once.
 */
export function assignGroups(
  groups: Groups,
  text: usize,
  starts: Items<u32>,
  ends: Items<u32>,
  count: u32,
  addsNew: bool,
  out: Items<u32>,
): void {
  const hashes = Items.at<u32>(HASHES);
  const keys = Items.at<usize>(KEYS);
  for (let first: u32 = 0; first < count; first += BATCH_KEYS) {
    const end = min(first + BATCH_KEYS, count);
    let loaded: u32 = 0;
    for (let row = first; row < end; row++) hashes[row - first] = hashName(text + starts[row], ends[row] - starts[row]);
    for (let row = first; row < end; row++) loaded |= groups.groupIn(groups.homeOf(hashes[row - first]));
    for (let row = first; row < end; row++) {
      const hash = hashes[row - first];
      out[row] = groups.groupIn(groups.probe(groups.homeOf(hash), hash));
    }
    for (let row = first; row < end; row++) keys[row - first] = groups.keyStart(min(out[row], groups.count));
    for (let i: u32 = 0; i < end - first; i++) loaded |= load<u8>(keys[i]) | load<u8>(keys[i], SHORT_NAME - 1);
    touch(loaded);

    for (let row = first; row < end; row++) {
      const key = text + starts[row];
      const length = ends[row] - starts[row];
      if (out[row] !== NO_GROUP && groups.holds(out[row], key, length)) continue;
      out[row] = groups.groupOf(key, length, hashes[row - first], addsNew);
    }
  }
}
