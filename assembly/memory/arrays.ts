import { allocate, enlarge, retain } from './allocator';

/** An array with no header and no length: the object is the address of its first item. */
@unmanaged
export class Items<T> {
  @inline static at<T>(address: usize): Items<T> {
    return changetype<Items<T>>(address);
  }

  static scratch<T>(count: u32): Items<T> {
    return changetype<Items<T>>(allocate(<u64>count * sizeof<T>()));
  }

  static filled<T>(count: u32, byte: u8): Items<T> {
    const items = Items.scratch<T>(count);
    memory.fill(items.address, byte, count * sizeof<T>());
    return items;
  }

  @inline get address(): usize {
    return changetype<usize>(this);
  }

  @inline from(index: u32): Items<T> {
    return changetype<Items<T>>(this.address + (index << alignof<T>()));
  }

  @inline @operator('[]') get(index: u32): T {
    return load<T>(this.address + (index << alignof<T>()));
  }

  @inline @operator('[]=') set(index: u32, value: T): void {
    store<T>(this.address + (index << alignof<T>()), value);
  }
}

/** A growable array in retained memory. Growing may move `items`. */
@unmanaged
export class List<T> {
  items: Items<T>;
  length: u32;
  capacity: u32;

  static create<T>(): List<T> {
    const list = retain(offsetof<List<T>>());
    memory.fill(list, 0, offsetof<List<T>>());
    return changetype<List<T>>(list);
  }

  @inline get bytes(): u32 {
    return this.length << alignof<T>();
  }

  /** The address just past the last item. */
  @inline get end(): usize {
    return this.items.address + this.bytes;
  }

  @inline @operator('[]') get(index: u32): T {
    assert(index < this.length);
    return this.items[index];
  }

  /** Appends into room that `makeRoom` has made. */
  @inline put(value: T): void {
    assert(this.length < this.capacity);
    this.items[this.length++] = value;
  }

  @inline push(value: T): void {
    this.makeRoom(1);
    this.put(value);
  }

  @inline makeRoom(count: u32): void {
    if (count > this.capacity - this.length) this.grow(count);
  }

  /** Adds `count` items for the caller to fill, and returns their address. */
  @inline extend(count: u32): usize {
    this.makeRoom(count);
    const address = this.end;
    this.length += count;
    return address;
  }

  /** Adds zeros until it has `length` items. */
  padTo(length: u32): void {
    const count = length - this.length;
    memory.fill(this.extend(count), 0, count << alignof<T>());
  }

  reserve(capacity: u64): void {
    if (capacity <= <u64>this.capacity) return;
    const oldBytes = (<u64>this.capacity) << alignof<T>();
    this.items = Items.at<T>(enlarge(this.items.address, oldBytes, this.bytes, capacity << alignof<T>()));
    this.capacity = <u32>capacity;
  }

  private grow(count: u32): void {
    // Each move touches fresh pages, so a small list grows eightfold. A large one must not use up the address space.
    const isSmall = this.capacity <= <u32>((2 << 20) >> alignof<T>());
    const step = isSmall ? <u64>this.capacity * 7 : min<u64>(this.capacity, (256 << 20) >> alignof<T>());
    this.reserve(max(<u64>this.length + count, max<u64>(this.capacity + step, 16)));
  }
}

/** A wasm function returns one value. So one that returns an array gives its address, and leaves its length here. */
let answerLength: u32 = 0;

export function answer<T>(items: Items<T>, length: u32): Items<T> {
  answerLength = length;
  return items;
}

export function lastAnswerLength(): u32 {
  return answerLength;
}

/**
 * Wasm has no prefetch, so a loop loads what will soon be needed. Passing the result here keeps the loads in the code.
 */
export function touch(loaded: u32): void {
  store<u32>(memory.data(sizeof<u32>(), 4), loaded);
}
