// Numbers the distinct keys of a group-by, from 0, in order of first appearance.

import { retain } from '../memory/allocator';
import { Items, List } from '../memory/arrays';
import { compareBytes, copyBytes } from '../memory/bytes';
import { hashBytes } from '../memory/hash';

const INITIAL_BITS: u32 = 6;
const NO_GROUP: u32 = u32.MAX_VALUE;

@unmanaged
export class Groups {
  /** Key i runs from `edges[i]` to `edges[i + 1]` in `text`. */
  text: List<u8>;
  edges: List<u32>;
  /** The high half of a key's hash over its group plus one. At most three in four are in use. */
  slots: Items<u64>;
  bits: u32;
  /** Dumps tend to come grouped, so this one is tried first. */
  lastGroup: u32;

  @inline get count(): u32 {
    return this.edges.length - 1;
  }

  @inline get bytes(): u32 {
    return this.text.bytes + this.edges.bytes + (sizeof<u64>() << this.bits);
  }

  /** A key that is new gets the next group; or unless `addsNew`, NO_GROUP. */
  groupOf(key: usize, length: u32, addsNew: bool = true): u32 {
    if (this.lastGroup < this.count && this.holds(this.lastGroup, key, length)) return this.lastGroup;
    const hash = <u32>(hashBytes(0, key, length) >> 32);
    const mask = ((<u32>1) << this.bits) - 1;
    let slot = hash >> (32 - this.bits);
    for (; this.slots[slot] !== 0; slot = (slot + 1) & mask) {
      if (<u32>(this.slots[slot] >> 32) !== hash) continue;
      this.lastGroup = <u32>this.slots[slot] - 1;
      if (this.holds(this.lastGroup, key, length)) return this.lastGroup;
    }
    if (!addsNew) return NO_GROUP;
    this.lastGroup = this.count;
    copyBytes(this.text.extend(length), key, length);
    this.edges.push(this.text.length);
    this.slots[slot] = ((<u64>hash) << 32) | this.count;
    if (this.count > mask - mask / 4) this.resize(this.bits + 1);
    return this.lastGroup;
  }

  clear(): void {
    this.text.length = 0;
    this.edges.length = 1;
    memory.fill(this.slots.address, 0, sizeof<u64>() << this.bits);
  }

  @inline private holds(group: u32, key: usize, length: u32): bool {
    const start = this.edges[group];
    if (this.edges[group + 1] - start !== length) return false;
    return compareBytes(this.text.items.address + start, length, key, length) === 0;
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
  groups.edges = List.create<u32>();
  groups.edges.push(0);
  groups.lastGroup = 0;
  groups.resize(INITIAL_BITS);
  return groups;
}

export function groupCount(groups: Groups): u32 {
  return groups.count;
}

/** Writes to `out` the group of each of `count` keys, given as for `scanRows`. */
export function assignGroups(
  groups: Groups,
  text: usize,
  starts: Items<u32>,
  ends: Items<u32>,
  count: u32,
  out: Items<u32>,
): void {
  for (let row: u32 = 0; row < count; row++) out[row] = groups.groupOf(text + starts[row], ends[row] - starts[row]);
}
