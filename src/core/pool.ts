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
  if (module === undefined) module = compile(fromBase64(EMBEDDED));
  const core = idle?.deref() ?? new Core(module);
  idle = undefined;
  core.reset();
  return core;
}

/** A browser has no Buffer. */
function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const characters = atob(text);
  const bytes = new Uint8Array(characters.length);
  for (let i = 0; i < bytes.length; i++) bytes[i] = characters.charCodeAt(i);
  return bytes;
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
