// One instance of a core, and the ways to read and write its memory.

import { type DropInExports, type LibraryExports, ListField, type Pointer } from './generated/boundary.js';

export const MAX_ROWS = 64_000_000;
const TOO_LARGE = 'Use the versort command, which streams and spills to disk, or order by sortKey in a database.';

/** The system would not set aside the addresses that V8 wants for a WebAssembly memory. */
export class NoAddressSpace extends RangeError {
  constructor() {
    super(
      'WebAssembly could not reserve its memory, as happens under a cap on address space such as ulimit -v. ' +
        'Raise the cap, or run node with --disable-wasm-trap-handler.',
    );
  }
}

export function checkRowCount(rows: number): void {
  if (rows > MAX_ROWS) throw new RangeError(`One call takes at most ${MAX_ROWS} rows; found ${rows}. ${TOO_LARGE}`);
}

/** The compiled module, or null where WebAssembly or its SIMD is missing or forbidden. */
export function compile(bytes: Uint8Array<ArrayBuffer>): WebAssembly.Module | null {
  try {
    return new WebAssembly.Module(bytes);
  } catch {
    return null;
  }
}

function instantiate(module: WebAssembly.Module | null): WebAssembly.Exports {
  if (!module) throw new Error('This needs WebAssembly with SIMD, which is missing or forbidden here.');
  const allocator = {
    outOfMemory(isPastAddressSpace: number): never {
      const limit = isPastAddressSpace ? 'than the 4 GiB that WebAssembly can address' : 'memory than the system gives';
      throw new RangeError(`These versions need more ${limit}. ${TOO_LARGE}`);
    },
    assertionFailed(line: number): never {
      throw new Error(`An assertion in the core failed at line ${line}`);
    },
  };
  try {
    return new WebAssembly.Instance(module, { allocator }).exports;
  } catch (caught) {
    throw caught instanceof RangeError ? new NoAddressSpace() : caught;
  }
}

export class Core<Exports extends DropInExports = LibraryExports> {
  readonly wasm: Exports;
  /** The table that was left in this core's memory, if any. It must be copied out before the memory is reset. */
  savedTable: { copyOut(): void } | undefined;
  #bytes = new Uint8Array();
  #words = new Uint32Array();
  #window: Pointer = 0;

  constructor(module: WebAssembly.Module | null) {
    this.wasm = instantiate(module) as unknown as Exports;
    this.wasm.initialize(Math.random() * 2 ** 32, Math.random() * 2 ** 32);
    this.reset();
  }

  reset(): void {
    this.savedTable?.copyOut();
    this.savedTable = undefined;
    this.wasm.resetMemory();
    this.#window = this.wasm.createWindow();
  }

  /** All of memory. Any call into the core may grow it and so detach this view. */
  get bytes(): Uint8Array {
    if (this.#bytes.length === 0) this.#bytes = new Uint8Array(this.wasm.memory.buffer);
    return this.#bytes;
  }

  get words(): Uint32Array {
    if (this.#words.length === 0) this.#words = new Uint32Array(this.wasm.memory.buffer);
    return this.#words;
  }

  bytesAt(pointer: Pointer, length: number): Uint8Array {
    return this.bytes.subarray(pointer >>> 0, (pointer >>> 0) + length);
  }

  wordsAt(pointer: Pointer, length: number): Uint32Array {
    return this.words.subarray(pointer >>> 2, (pointer >>> 2) + length);
  }

  field(struct: Pointer, index: number): number {
    return this.words[(struct >>> 2) + index];
  }

  /** The items and length of the list that is a struct's field. */
  list(struct: Pointer, index: number): [items: Pointer, length: number] {
    const list = this.field(struct, index);
    return [this.field(list, ListField.items), this.field(list, ListField.length)];
  }

  /** A copy of the array that a function of the core has just returned. */
  answerWords(pointer: Pointer): Uint32Array {
    return this.wordsAt(pointer, this.wasm.lastAnswerLength()).slice();
  }

  /** As `answerWords`, and then frees the scratch memory. */
  takeAnswer(pointer: Pointer): Uint32Array {
    const words = this.answerWords(pointer);
    this.wasm.releaseScratch();
    return words;
  }

  /** A view of the text that a function of the core has just returned. */
  answerBytes(pointer: Pointer): Uint8Array {
    return this.bytesAt(pointer, this.wasm.lastAnswerLength() >>> 0);
  }

  /** Makes room for input, and returns its address. The room is valid until this is next called. */
  openWindow(bytes: number): Pointer {
    return this.wasm.openWindow(this.#window, bytes) >>> 0;
  }

  /** Copies an array to scratch memory, where it lasts until scratch is released. */
  copyIn(array: ArrayBufferView): Pointer {
    const pointer = this.wasm.allocate(BigInt(array.byteLength)) >>> 0;
    this.bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), pointer);
    return pointer;
  }

  /** Copies arrays into the window, and returns where each is. */
  copyToWindow(...arrays: ArrayBufferView[]): Pointer[] {
    const padded = (array: ArrayBufferView): number => Math.ceil(array.byteLength / 8) * 8;
    let next = this.openWindow(arrays.reduce((total, array) => total + padded(array), 0));
    return arrays.map((array) => {
      const pointer = next;
      this.bytes.set(new Uint8Array(array.buffer, array.byteOffset, array.byteLength), pointer);
      next += padded(array);
      return pointer;
    });
  }
}
