// Recognises a Version or a Range without importing its class, which would add 3 kB to a gzipped bundle that only
// sorts. Each class fills in its function as it loads. Until then there can be no instance of it.

import type { ParsedRange } from './parsed-range.js';
import type { Version } from './version.js';

export const instances = {
  isVersion: (_value: unknown): _value is Version => false,
  /** The ParsedRange inside a Range, or undefined for any other value. */
  parsedRangeOf: (_value: unknown): ParsedRange | undefined => undefined,
};
