import type { Grouping } from '../core/question.js';
import { NO_GROUP } from '../core/summarizer.js';

/** A slot of the hash table has a group, a label, and the number of their subgroup plus one. */
const SLOT_WORDS = 3;
const FIRST_BITS = 4;
const BATCH_ROWS = 512;

const randomOdd = (): number => (Math.random() * 2 ** 32) | 1;

/** The group and the label of each subgroup. */
export interface SubgroupList {
  readonly groups: Uint32Array;
  readonly labels: Uint32Array;
}

/**
 * Divides groups by a label that each row has, such as its name or its major number. Subgroups are numbered in order of
 * first appearance.
 */
export class Subgroups {
  count = 0;
  #bits = FIRST_BITS;
  #slots = new Int32Array(SLOT_WORDS << FIRST_BITS);
  /** The multipliers are drawn at random, so that no input can be chosen to collide. */
  readonly #ofStep = randomOdd();
  readonly #ofGroup: number;
  readonly #ofLabel: number;

  /** Whichever are many, the groups or the labels, get neighbouring slots, which suits the cache. */
  constructor(many: 'groups' | 'labels' = 'groups') {
    [this.#ofGroup, this.#ofLabel] = many === 'groups' ? [1, randomOdd()] : [randomOdd(), 1];
  }

  /** A row of NO_GROUP stays in that. Once there are `most` subgroups, a new label counts as NO_GROUP. */
  split(groups: Uint32Array, labels: Uint32Array, most = Number.POSITIVE_INFINITY): Grouping {
    const parts = new Uint32Array(groups.length);
    for (let first = 0; first < parts.length; first += BATCH_ROWS) {
      const end = Math.min(first + BATCH_ROWS, parts.length);
      this.#findAtHome(groups, labels, first, end, parts);
      this.#findOthers(groups, labels, first, end, parts, Math.min(most, 2 ** 30));
    }
    return [parts, Math.max(1, this.count)];
  }

  /** The number of a subgroup, or -1. */
  find(group: number, label: number): number {
    return this.#slots[this.#slotOf(group | 0, label | 0) + 2] - 1;
  }

  /** `find` for many at once. A negative group has no subgroup. */
  findEach(groups: Int32Array, labels: Int32Array): Int32Array {
    const found = new Int32Array(groups.length);
    for (let row = 0; row < found.length; row++)
      found[row] = groups[row] < 0 ? -1 : this.find(groups[row], labels[row]);
    return found;
  }

  /** The number of a subgroup, which is added if it is new. */
  add(group: number, label: number): number {
    const known = this.find(group, label);
    if (known >= 0) return known;
    if (2 * this.count >= 1 << this.#bits) this.#grow();
    this.#put(group | 0, label | 0, ++this.count);
    return this.count - 1;
  }

  list(): SubgroupList {
    const [slots, groups, labels] = [this.#slots, new Uint32Array(this.count), new Uint32Array(this.count)];
    for (let at = 0; at < slots.length; at += SLOT_WORDS) {
      if (slots[at + 2] === 0) continue;
      groups[slots[at + 2] - 1] = slots[at];
      labels[slots[at + 2] - 1] = slots[at + 1];
    }
    return { groups, labels };
  }

  /**
   * Finds the subgroups that are in the first slot that they could be in, and gives the other rows NO_GROUP. With no
   * branch, the processor waits for many cache misses at once.
   */
  #findAtHome(groups: Uint32Array, labels: Uint32Array, first: number, end: number, parts: Uint32Array): void {
    const [slots, ofGroup, ofLabel, mask] = [this.#slots, this.#ofGroup, this.#ofLabel, (1 << this.#bits) - 1];
    for (let row = first; row < end; row++) {
      const at = ((Math.imul(groups[row], ofGroup) + Math.imul(labels[row], ofLabel)) & mask) * SLOT_WORDS;
      const differs = Math.clz32((slots[at] ^ groups[row]) | (slots[at + 1] ^ labels[row])) - 32;
      parts[row] = (slots[at + 2] - 1) | (differs >> 31);
    }
  }

  #findOthers(
    groups: Uint32Array,
    labels: Uint32Array,
    first: number,
    end: number,
    parts: Uint32Array,
    most: number,
  ): void {
    for (let row = first; row < end; row++) {
      if ((parts[row] | 0) >= 0 || (groups[row] | 0) < 0) continue;
      const isFull = this.count >= most && this.find(groups[row], labels[row]) < 0;
      parts[row] = this.add(groups[row], isFull ? NO_GROUP : labels[row]);
    }
  }

  /**
   * Where a subgroup is, or the empty slot where it would go. Groups and labels are numbered without gaps, so the
   * groups of one label never collide in their first slots, and nor do the labels of one group.
   */
  #slotOf(group: number, label: number): number {
    const slots = this.#slots;
    const mask = (1 << this.#bits) - 1;
    for (let slot = (Math.imul(group, this.#ofGroup) + Math.imul(label, this.#ofLabel)) & mask; ; ) {
      const at = slot * SLOT_WORDS;
      if ((slots[at] === group && slots[at + 1] === label) || slots[at + 2] === 0) return at;
      slot = (slot + ((Math.imul(group ^ (label << 16) ^ label, this.#ofStep) >>> 8) | 1)) & mask;
    }
  }

  #put(group: number, label: number, value: number): void {
    const at = this.#slotOf(group, label);
    this.#slots[at] = group;
    this.#slots[at + 1] = label;
    this.#slots[at + 2] = value;
  }

  #grow(): void {
    const old = this.#slots;
    this.#slots = new Int32Array(SLOT_WORDS << ++this.#bits);
    for (let at = 0; at < old.length; at += SLOT_WORDS)
      if (old[at + 2] !== 0) this.#put(old[at], old[at + 1], old[at + 2]);
  }
}
