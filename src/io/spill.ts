// Space for the rows of a large sort, which all threads share. Its low addresses are in memory, and the rest are in a
// file. The file is unlinked at once, so that the system removes it however the process ends.

import { accessSync, closeSync, constants, openSync, readSync, unlinkSync, writeSync } from 'node:fs';
import { Failure, temporaryFailure } from './failure.js';
import { temporaryName } from './output.js';

const USED = 0;
const DESCRIPTOR = 1;
/** Descriptor 0 is standard input, so it can stand for "no file yet". */
const NO_FILE = 0n;

export interface Extent {
  readonly start: number;
  readonly length: number;
}

export interface SharedSpace {
  readonly memory: Uint8Array;
  /** How many addresses are USED, and the file's DESCRIPTOR. */
  readonly state: BigInt64Array;
  readonly directory: string;
}

export function lengthOf(extents: readonly Extent[]): number {
  return extents.reduce((total, { length }) => total + length, 0);
}

export function canSpillTo(directory: string): boolean {
  try {
    accessSync(directory, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

export class SpillSpace {
  constructor(readonly shared: SharedSpace) {}

  /** Memory that is never written costs only addresses. Where the system refuses even those, it makes do with fewer. */
  static create(memoryBytes: number, directory: string): SpillSpace {
    const state = new BigInt64Array(new SharedArrayBuffer(2 * BigInt64Array.BYTES_PER_ELEMENT));
    for (let length = Math.floor(memoryBytes); ; length >>= 2) {
      try {
        return new SpillSpace({ memory: new Uint8Array(new SharedArrayBuffer(length)), state, directory });
      } catch (caught) {
        if (length === 0) throw caught;
      }
    }
  }

  add(bytes: Uint8Array): Extent {
    const extent = { start: Number(Atomics.add(this.shared.state, USED, BigInt(bytes.length))), length: bytes.length };
    this.write([extent], bytes);
    return extent;
  }

  /** Spreads the bytes over the extents. */
  write(extents: readonly Extent[], bytes: Uint8Array): void {
    const { memory } = this.shared;
    this.#transfer(extents, (address, at, length) => {
      if (address >= memory.length)
        return this.#attempt('write', (file) => writeSync(file, bytes, at, length, address - memory.length));
      return copy(bytes.subarray(at, at + length), memory, address);
    });
  }

  /** Gathers the extents into `bytes`. */
  read(extents: readonly Extent[], bytes: Uint8Array): void {
    const { memory } = this.shared;
    this.#transfer(extents, (address, at, length) => {
      if (address >= memory.length)
        return this.#attempt('read', (file) => readSync(file, bytes, at, length, address - memory.length));
      return copy(memory.subarray(address, address + length), bytes, at);
    });
  }

  close(): void {
    const descriptor = Atomics.exchange(this.shared.state, DESCRIPTOR, -1n);
    if (descriptor > NO_FILE) closeSync(Number(descriptor));
  }

  /** `move` is given stretches that are all in memory or all in the file, and says how many bytes it moved. */
  #transfer(extents: readonly Extent[], move: (address: number, at: number, length: number) => number): void {
    const inMemory = this.shared.memory.length;
    let at = 0;
    for (const { start, length } of extents) {
      for (let address = start, end = start + length; address < end; ) {
        const moved = move(address, at, (address < inMemory ? Math.min(end, inMemory) : end) - address);
        if (moved === 0) throw new Failure(`a temporary file in ${this.shared.directory} was cut short`);
        address += moved;
        at += moved;
      }
    }
  }

  #attempt(verb: string, act: (descriptor: number) => number): number {
    const descriptor = this.#descriptor();
    try {
      return act(descriptor);
    } catch (caught) {
      throw temporaryFailure(verb, this.shared.directory, caught);
    }
  }

  /** The first thread to need the file makes it. */
  #descriptor(): number {
    const { state, directory } = this.shared;
    if (Atomics.load(state, DESCRIPTOR) === NO_FILE) {
      try {
        const path = temporaryName(directory, 'versort');
        const descriptor = openSync(path, 'wx+', 0o600);
        unlinkSync(path);
        if (Atomics.compareExchange(state, DESCRIPTOR, NO_FILE, BigInt(descriptor)) !== NO_FILE) closeSync(descriptor);
      } catch (caught) {
        throw temporaryFailure('create', directory, caught);
      }
    }
    return Number(Atomics.load(state, DESCRIPTOR));
  }
}

/**
 * `set` moves shared memory a byte at a time, where `fill` takes a tenth as long. Returns how many bytes there were.
 */
function copy(bytes: Uint8Array, into: Uint8Array, at: number): number {
  Buffer.from(into.buffer, into.byteOffset + at, bytes.length).fill(bytes);
  return bytes.length;
}
