import { SCHEMES } from '../schemes/index.js';
import type { CommandCore } from './command.js';
import type { CopiedRecords } from './copied-records.js';
import type { Pointer } from './generated/boundary.js';
import { createReader } from './load.js';

/**
 * The reader of each scheme, by its place in SCHEMES counted from 1. They are made when rows first name their schemes.
 */
export class SchemeReaders {
  #pointer: Pointer | undefined;

  constructor(private readonly core: CommandCore) {}

  /** The last two arguments of the core's `scanRecords`. */
  of({ parts: { schemeColumn } }: CopiedRecords): [readers: Pointer, keyColumn: number] {
    if (schemeColumn === undefined) return [0, 0];
    this.#pointer ??= this.#create();
    return [this.#pointer, schemeColumn];
  }

  #create(): Pointer {
    const { core } = this;
    core.wasm.releaseScratch();
    const readers = [0, ...SCHEMES.map((scheme) => createReader(core, scheme))];
    const pointer = core.wasm.retain(BigInt(4 * readers.length)) >>> 0;
    core.wordsAt(pointer, readers.length).set(readers);
    return pointer;
  }
}
