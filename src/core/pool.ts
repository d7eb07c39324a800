// Lends the library's calls an instance of the core, and decides whether it is kept for the next.

import { Core, compile } from './core.js';
import { EMBEDDED } from './generated/library.js';

const SMALL_BYTES = 32 << 20;
const HUGE_BYTES = 256 << 20;

let module: WebAssembly.Module | null | undefined;
let idle: Pick<WeakRef<Core>, 'deref'> | undefined;
let wasLastCallHuge = false;
let hasFailed = false;

/** Whether a call made now would have a core. After a first failure, no more instances are tried for. */
export function isCoreAvailable(): boolean {
  if (idle?.deref()) return true;
  if (hasFailed) return false;
  try {
    idle = held(takeCore());
  } catch {
    hasFailed = true;
  }
  return !hasFailed;
}

/** An instance with empty memory that no one else is using. */
export function takeCore(): Core {
  if (module === undefined) module = compile(fromText(EMBEDDED));
  const core = idle?.deref() ?? new Core(module);
  idle = undefined;
  core.reset();
  return core;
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

/** Lends an instance to `use`, whose result must not point into its memory. */
export function withCore<Result>(use: (core: Core) => Result): Result {
  return lend(takeCore(), use);
}

/** As `withCore`, for an instance that holds the caller's table. Its memory is not reset. */
export function lend<Result>(core: Core, use: (core: Core) => Result): Result {
  if (idle?.deref() === core) idle = undefined;
  try {
    return use(core);
  } finally {
    idle = keptForNextCall(core);
  }
}

const held = (core: Core): typeof idle => ({ deref: () => core });

/**
 * Decides how to keep an instance. A wasm memory never shrinks, but fresh pages are slow to touch. So a small instance
 * is kept, and a larger one is kept until the garbage collector wants it. A large one is dropped at once if this call
 * used little of it, or if this call was huge and the one before was not.
 */
function keptForNextCall(core: Core): typeof idle {
  const size = core.wasm.peakBytes() >>> 0;
  const isLoneHugeCall = size > HUGE_BYTES && !wasLastCallHuge;
  wasLastCallHuge = size > HUGE_BYTES;
  if (size <= SMALL_BYTES) return held(core);
  const isWasted = core.wasm.scratchTop() >>> 0 < size / 16;
  return isLoneHugeCall || isWasted || typeof WeakRef === 'undefined' ? undefined : new WeakRef(core);
}
