// Owns the wasm module, its instances and their memory.

import { STAGES } from '../version/schemes/stages.js';
import { CORE_BASE64 } from './binary.js';
import type { CoreExports, Pointer } from './exports.js';
import { ListField } from './layout.js';

export const MAX_ROWS = 64_000_000;
const TOO_LARGE = 'Use the versort command, which streams and spills to disk, or order by sortKey in a database.';

const SMALL_BYTES = 32 << 20;
const HUGE_BYTES = 256 << 20;

/** Null once compiling has failed. */
let compiled: WebAssembly.Module | null | undefined;
let idle: Core | WeakRef<Core> | undefined;
let wasLastCallHuge = false;

/** The module, or null where WebAssembly or its SIMD is missing or forbidden. */
function compile(): WebAssembly.Module | null {
  if (compiled !== undefined) return compiled;
  try {
    compiled = new WebAssembly.Module(decodeBase64(CORE_BASE64));
    idle = new Core(compiled);
  } catch {
    compiled = null;
  }
  return compiled;
}

function decodeBase64(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

export function isCoreAvailable(): boolean {
  return compile() !== null;
}

/** An instance with empty memory that no one else is using. */
export function takeCore(): Core {
  const module = compile();
  if (!module) throw new Error('This needs WebAssembly with SIMD, which is missing or forbidden here.');
  const core = (idle instanceof WeakRef ? idle.deref() : idle) ?? new Core(module);
  idle = undefined;
  core.reset();
  return core;
}

/** Lends an instance to `use`, whose result must not point into its memory. */
export function withCore<Result>(use: (core: Core) => Result): Result {
  const core = takeCore();
  try {
    return use(core);
  } finally {
    idle = keptForNextCall(core);
  }
}

/**
 * A wasm memory never shrinks, but fresh pages are slow to touch. So a small instance is kept, and a larger one only
 * until the garbage collector wants it. It is dropped outright if the call had no need of it, or was a lone huge one.
 */
function keptForNextCall(core: Core): Core | WeakRef<Core> | undefined {
  const size = core.wasm.peakBytes() >>> 0;
  const isLoneHugeCall = size > HUGE_BYTES && !wasLastCallHuge;
  wasLastCallHuge = size > HUGE_BYTES;
  if (size <= SMALL_BYTES) return core;
  const isWasted = core.wasm.scratchMark() >>> 0 < size / 16;
  return isLoneHugeCall || isWasted ? undefined : new WeakRef(core);
}

export function checkRowCount(rows: number): void {
  if (rows > MAX_ROWS) throw new RangeError(`One call takes at most ${MAX_ROWS} rows; found ${rows}. ${TOO_LARGE}`);
}

export class Core {
  readonly wasm: CoreExports;
  #bytes = new Uint8Array();
  #words = new Uint32Array();
  #window: Pointer = 0;

  constructor(module: WebAssembly.Module) {
    const memory = {
      outOfMemory(): never {
        throw new RangeError(`These versions need more than the 4 GiB that WebAssembly can address. ${TOO_LARGE}`);
      },
      assertionFailed(line: number): never {
        throw new Error(`An assertion in the core failed at line ${line}`);
      },
    };
    this.wasm = new WebAssembly.Instance(module, { memory }).exports as unknown as CoreExports;
    this.wasm.initialize(Math.random() * 2 ** 32, Math.random() * 2 ** 32);
    this.reset();
    for (const [word, mark] of STAGES) {
      const letters = Uint8Array.from(word, (letter) => letter.charCodeAt(0));
      this.wasm.defineStage(this.stage(letters)[0], word.length, mark.charCodeAt(0));
    }
  }

  reset(): void {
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

  /** A copy of the row numbers that a kernel just returned. */
  answerWords(pointer: Pointer): Uint32Array {
    return this.wordsAt(pointer, this.wasm.lastAnswerLength()).slice();
  }

  /** A view of the text that a kernel just returned. */
  answerBytes(pointer: Pointer): Uint8Array {
    return this.bytesAt(pointer, this.wasm.lastAnswerLength() >>> 0);
  }

  /** Room for input, good until the window is next opened. */
  openWindow(bytes: number): Pointer {
    return this.wasm.openWindow(this.#window, bytes) >>> 0;
  }

  /** Copies arrays into the window, and returns where each is. */
  stage(...arrays: ArrayBufferView[]): Pointer[] {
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
