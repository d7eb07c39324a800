import { segmentsKey } from '../key/format.js';
import { type Condition, comparatorGrammar, plainOperators } from '../range/comparators.js';
import { nextLine, readBound, type VersionReader } from '../range/grammar.js';
import { spanOf } from '../range/spans.js';
import type { SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/rubygems.js';

export const rubygems: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar: (read) => comparatorGrammar({ ...plainOperators(read), '~>': (text) => pessimistic(text, read) }, read),
  ecosystem: { aliases: ['gem'], installs: (range) => /[a-z-]/i.test(range), hasPlatforms: true },
  prereleaseSeparator: '.',
});

/** `~> 2.1.3` lets the last number rise, and stops below the prereleases of 2.2. */
function pessimistic(text: string, read: VersionReader): Condition {
  const parts = readBound(text, read);
  const nextText = nextLine(parts.segments, Math.max(1, parts.segments.length - 1)).join('.');
  const next = read(nextText);
  const upper = { cut: segmentsKey(next.segments), text: nextText, parts: next, isInclusive: false };
  return { spans: [{ ...spanOf('>=', text, parts), upper }], allowsPrereleases: true };
}
