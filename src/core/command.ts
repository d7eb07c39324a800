// Loads the command's core, which can split, store and write rows as well as do all that the library's core does.

import { Core, compile } from './core.js';
import type { CommandExports } from './generated/boundary.js';
import { EMBEDDED } from './generated/command.js';

export type CommandCore = Core<CommandExports>;

let module: WebAssembly.Module | null | undefined;

/** The compiled core. Threads share it, and with it the code that V8 optimises as they run. */
export function commandModule(): WebAssembly.Module | null {
  module ??= compile(Buffer.from(EMBEDDED, 'base64'));
  return module;
}

export function createCommandCore(): CommandCore {
  return new Core(commandModule());
}

/** Makes this thread use a core that another thread has compiled. */
export function useCommandModule(compiled: WebAssembly.Module): void {
  module = compiled;
}

/** Up to four ASCII characters as the core takes them: a little-endian word, and how many there are. */
export function packSeparator(separator: string): [word: number, length: number] {
  return [[...separator].reduceRight((word, character) => (word << 8) | character.charCodeAt(0), 0), separator.length];
}
