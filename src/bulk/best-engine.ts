import { libraryPool } from '../core/library.js';
import { withTable } from '../core/table.js';
import type { Engine } from './engine.js';
import { pureEngine } from './pure-engine.js';

/** The core where it can run, and otherwise plain TypeScript. */
export const bestEngine: Engine = (versions, scheme, ask) =>
  libraryPool.isAvailable() ? withTable({ strings: versions }, scheme, ask) : pureEngine(versions, scheme, ask);
