import type { SchemeDescriptor } from './descriptor.js';
import { type ReadResult, readPortable } from './portable/reader-api.js';
import * as reader from './portable/vcs.js';
import { tag, toParts } from './tag.js';

export const readVcs = (text: string): ReadResult => readPortable(text, reader);

/** `vcs` is `tag` with a reader that accepts more. The bounds of its ranges are still read as tags. */
export const vcs: SchemeDescriptor = /* @__PURE__ */ Object.assign({}, tag, {
  read: (text: string) => toParts(text, readVcs(text)),
  mixesAs: 'vcs' as const,
});
