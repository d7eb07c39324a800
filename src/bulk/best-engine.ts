import { isCoreAvailable, withCore } from '../core/core.js';
import { loadStrings } from '../core/load.js';
import { Table } from '../core/table.js';
import type { Engine } from './answers.js';
import { pureEngine } from './pure-engine.js';

/** The core where it can run, and otherwise plain TypeScript. */
export const bestEngine: Engine = (versions, scheme, ask) =>
  isCoreAvailable()
    ? withCore((core) => ask(new Table(core, loadStrings(core, versions, scheme))))
    : pureEngine(versions, scheme, ask);
