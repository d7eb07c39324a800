import { KeyCode } from '../key/codes.js';
import { afterPrefix, characterOf } from '../key/format.js';
import type { Integer, Parts } from '../key/parts.js';
import { type Condition, comparatorGrammar, type Operators } from '../range/comparators.js';
import { exactly, nextLine, readBound, type VersionReader } from '../range/grammar.js';
import { commonSpans, type Edge, outside, type Relation, type Span, spanOf } from '../range/spans.js';
import { Fault } from '../text/error.js';
import type { SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/pep440.js';

export const pep440: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar: (read) => comparatorGrammar(specifiers(read), read),
  // PEP 503 gives the rule for names.
  ecosystem: { aliases: ['pypi'], normalName: (name) => name.replace(/[-_.]+/g, '-').toLowerCase() },
  prereleaseSeparator: '',
  epochSeparator: '!',
  hasBuild: true,
});

const isDev = ({ suffix }: Parts): boolean => /dev/i.test(suffix);
/** A version's key without its last code. The keys of its post-releases and dev releases start with this too. */
const stemOf = ({ releaseKey }: Parts): string => releaseKey.slice(0, -1);

function specifiers(read: VersionReader): Operators {
  /** Most specifiers take no local version, and do not look at a candidate's. */
  function readPublic(text: string): Parts {
    const parts = readBound(text, read);
    if (parts.build === '') return parts;
    throw new Fault('invalid-range', text.indexOf('+'), 'expected no local version after this operator');
  }

  const bounded =
    (relation: Relation, adjust: (span: Span, parts: Parts) => Span = (span) => span) =>
    (text: string): Condition => {
      const parts = readPublic(text);
      return { spans: [adjust(spanOf(relation, text, parts), parts)], allowsPrereleases: parts.isPrerelease };
    };

  /** The versions that start with these segments, from their first dev release on. */
  function startingWith({ epoch = '' }: Parts, segments: readonly Integer[]): Span {
    const edge = (relation: Relation, numbers: readonly Integer[]): Span => {
      const text = `${epoch}${numbers.join('.')}.dev0`;
      return spanOf(relation, text, read(text));
    };
    return { lower: edge('>=', segments).lower, upper: edge('<', nextLine(segments, segments.length)).upper };
  }

  function matching(text: string): Condition {
    const isPrefix = text.endsWith('.*');
    const parts = isPrefix ? readPublic(text.slice(0, -2)) : readBound(text, read);
    const allowsPrereleases = parts.isPrerelease;
    if (!isPrefix) return { spans: [spanOf('', text, parts.build === '' ? parts : exactly(parts))], allowsPrereleases };
    if (parts.suffix === '') return { spans: [startingWith(parts, parts.segments)], allowsPrereleases };
    if (isDev(parts)) throw new Fault('invalid-range', text.length - 2, 'expected no wildcard after a dev release');
    return { spans: [spanOf('', text.slice(0, -2), { ...parts, releaseKey: stemOf(parts) })], allowsPrereleases };
  }

  const moved = (edge: Edge | undefined, cut: string): Edge => ({ ...(edge as Edge), cut });
  return {
    '': matching,
    '==': matching,
    '!=': (text) => ({ spans: outside(matching(text).spans[0]), allowsPrereleases: false }),
    '==='(text) {
      const parts = exactly(readBound(text, read));
      return { spans: [spanOf('', text, parts)], allowsPrereleases: parts.isPrerelease, spelling: text.toLowerCase() };
    },
    '<=': bounded('<='),
    '>=': bounded('>='),
    // <V holds no prerelease of V, unless V is one.
    '<': bounded('<', (span, parts) =>
      parts.isPrerelease ? span : { upper: moved(span.upper, read(`${span.upper?.text}.dev0`).releaseKey) },
    ),
    // >V holds no post-release of V. If V is itself a post-release, it can have none, and the new cut changes nothing.
    '>': bounded('>', (span, parts) =>
      isDev(parts) ? span : { lower: moved(span.lower, afterPrefix(stemOf(parts) + characterOf(KeyCode.Post))) },
    ),
    '~='(text) {
      const parts = readPublic(text);
      if (parts.segments.length < 2) throw new Fault('invalid-range', 0, 'expected two segments or more after ~=');
      const spans = commonSpans([[spanOf('>=', text, parts)], [startingWith(parts, parts.segments.slice(0, -1))]]);
      return { spans, allowsPrereleases: parts.isPrerelease };
    },
  };
}
