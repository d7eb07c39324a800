// Makes a descriptor for a packaging ecosystem's scheme, from its portable reader and what sets it apart.

import { type Parts, toInteger } from '../key/parts.js';
import { Trait } from '../key/traits.js';
import type { VersionReader } from '../range/grammar.js';
import type { RangeGrammar } from '../range/spans.js';
import { Fault, quote } from '../text/error.js';
import { asWritten, type EcosystemRules, type SchemeDescriptor } from './descriptor.js';
import { type PortableReader, readPortable } from './portable/reader-api.js';

export interface NativeScheme
  extends Partial<Pick<SchemeDescriptor, 'epochSeparator' | 'hasBuild' | 'fewestSegments'>> {
  readonly reader: PortableReader;
  grammar(read: VersionReader): RangeGrammar;
  readonly ecosystem: EcosystemRules;
  /** What stands between the segments and a prerelease's label. Any will do if the scheme has no prereleases. */
  readonly prereleaseSeparator: string;
  /** The end of a suffix that a packager added, which a change of label leaves alone. */
  readonly revision?: RegExp;
  /** Whether a hyphen joins segments, as a dot does. */
  readonly joinsByHyphens?: boolean;
}

const SHAPE = /^(v(?=\d))?(\d+[:!])?(\d+(?:\.\d+)*)?(.*)$/is;

export function describeNative(scheme: NativeScheme): SchemeDescriptor {
  const {
    reader,
    prereleaseSeparator,
    revision,
    epochSeparator,
    hasBuild = false,
    fewestSegments = 0,
    ecosystem,
  } = scheme;
  const revisionOf = (suffix: string): string => revision?.exec(suffix)?.[0] ?? '';

  let grammar: RangeGrammar | undefined;

  function read(text: string): Parts {
    const { key, releaseKey = key, traits } = readPortable(text, reader);
    const dotted = scheme.joinsByHyphens ? text.replaceAll('-', '.') : text;
    const [, prefix = '', epoch, numbers, rest] = SHAPE.exec(dotted.trim()) as RegExpExecArray;
    const [suffix, build = ''] = hasBuild ? rest.split('+') : [rest];
    const segments = numbers?.split('.').map(toInteger) ?? [];
    const isPrerelease = (traits & Trait.Prerelease) !== 0;
    return { key, releaseKey, isPrerelease, isBuildInKey: true, epoch, segments, prefix, suffix, build, variant: '' };
  }

  function makesPrerelease(suffix: string): boolean {
    try {
      return read(`1${suffix}`).isPrerelease;
    } catch (caught) {
      if (caught instanceof Fault) return false;
      throw caught;
    }
  }

  return {
    read,
    // Most programs use one scheme, so each grammar is made only when it is needed.
    readRange(text, includesPrereleases) {
      grammar ??= scheme.grammar(read);
      return grammar(text, includesPrereleases);
    },
    scrub: (text) => text.replace(/[^\w.+~^:!-]/g, ''),
    spell: asWritten,
    identifiers: ({ suffix }) => suffix.slice(0, suffix.length - revisionOf(suffix).length).match(/\d+|[a-z]+/gi) ?? [],
    suffixWith(label, { suffix }) {
      if (label === '') return revisionOf(suffix);
      if (makesPrerelease(prereleaseSeparator + label)) return prereleaseSeparator + label + revisionOf(suffix);
      throw new RangeError(`This scheme cannot express the prerelease ${quote(label)}`);
    },
    epochSeparator,
    hasBuild,
    fewestSegments,
    ecosystem,
  };
}
