// Lends calls an instance of a core, and decides whether it is kept for the next.

import { Core, compile } from './core.js';
import type { DropInExports } from './generated/boundary.js';

const SMALL_BYTES = 32 << 20;
const HUGE_BYTES = 256 << 20;

type Kept<Value extends object> = Pick<WeakRef<Value>, 'deref'>;

const held = <Value extends object>(value: Value): Kept<Value> => ({ deref: () => value });

export class Pool<Exports extends DropInExports> {
  #module: WebAssembly.Module | null | undefined;
  #idle: Kept<Core<Exports>> | undefined;
  #wasLastCallHuge = false;
  #hasFailed = false;

  /** `embedded` is the core as the build spells it. It is compiled on first use. */
  constructor(private readonly embedded: string) {}

  /** Whether a call made now would have a core. After a first failure, no more instances are tried for. */
  isAvailable(): boolean {
    if (this.#idle?.deref()) return true;
    if (this.#hasFailed) return false;
    try {
      this.#idle = held(this.takeCore());
    } catch {
      this.#hasFailed = true;
    }
    return !this.#hasFailed;
  }

  /** An instance with empty memory that no one else is using. */
  takeCore(): Core<Exports> {
    if (this.#module === undefined) this.#module = compile(fromText(this.embedded));
    const core = this.#idle?.deref() ?? new Core<Exports>(this.#module);
    this.#idle = undefined;
    core.reset();
    return core;
  }

  /** Lends an instance to `use`, whose result must not point into its memory. */
  withCore<Result>(use: (core: Core<Exports>) => Result): Result {
    return this.lend(this.takeCore(), use);
  }

  /** As `withCore`, for an instance that holds the caller's table. Its memory is not reset. */
  lend<Result>(core: Core<Exports>, use: (core: Core<Exports>) => Result): Result {
    if (this.#idle?.deref() === core) this.#idle = undefined;
    try {
      return use(core);
    } finally {
      this.#idle = this.#keptForNextCall(core);
    }
  }

  /**
   * Decides how to keep an instance. A wasm memory never shrinks, but fresh pages are slow to touch. So a small
   * instance is kept, and a larger one is kept until the garbage collector wants it. A large one is dropped at once if
   * this call used little of it, or if this call was huge and the one before was not.
   */
  #keptForNextCall(core: Core<Exports>): Kept<Core<Exports>> | undefined {
    const size = core.wasm.peakBytes() >>> 0;
    const isLoneHugeCall = size > HUGE_BYTES && !this.#wasLastCallHuge;
    this.#wasLastCallHuge = size > HUGE_BYTES;
    if (size <= SMALL_BYTES) return held(core);
    const isWasted = core.wasm.scratchTop() >>> 0 < size / 16;
    return isLoneHugeCall || isWasted || typeof WeakRef === 'undefined' ? undefined : new WeakRef(core);
  }
}

/**
 * Each byte is one of 86 characters from `(` on, after a `#` if it is 86 more, or a `$` if it is 172 more. A byte is
 * then always spelled alike, so the text gzips to three quarters of what Base64 would.
 */
function fromText(text: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    bytes[length++] = code < 40 ? 86 * (code - 34) + text.charCodeAt(++i) - 40 : code - 40;
  }
  return bytes.subarray(0, length);
}
