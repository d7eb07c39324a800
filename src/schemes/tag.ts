import { numberKey } from '../key/format.js';
import type { Parts } from '../key/parts.js';
import { Trait } from '../key/traits.js';
import { npmGrammar } from '../range/npm-bounds.js';
import { asWritten, hyphenated, type SchemeDescriptor } from './descriptor.js';
import { type Annotation, type ReadResult, readPortable } from './portable/reader-api.js';
import * as reader from './portable/tag.js';
import { labelTokens, scrubTag } from './suffix.js';

const VARIANT_ROLES = ['flavour', 'word', 'hash', 'variant'];

export const tag: SchemeDescriptor = {
  read: (text) => toParts(text, readTag(text)),
  readRange: /* @__PURE__ */ npmGrammar({ read: parseBound, isSemver: false, ordersByBuild: true }, parseBound),
  scrub: scrubTag,
  spell: asWritten,
  identifiers({ suffix, variant }) {
    const text = `0.0.0${suffix.replace(/^\d/, '-$&')}`;
    const roles = variant === '' ? ['stage', ...VARIANT_ROLES] : ['stage'];
    return labelTokens(joined(text, readTag(text).annotations, roles));
  },
  suffixWith(label, parts) {
    if (label === '' || readTag(`0.0.0-${label}`).traits & Trait.Prerelease) return hyphenated(label, parts);
    throw new RangeError(`Under tag, ${JSON.stringify(label)} marks no prerelease`);
  },
  hasBuild: true,
  fewestSegments: 0,
  mixesAs: 'tag',
};

const readTag = (text: string): ReadResult => readPortable(text, reader);

export function toParts(
  text: string,
  { key, releaseKey = key, revisionKey, variantKey, traits, segments, annotations }: ReadResult,
): Parts {
  // The reader annotates the segments, the suffix and the build metadata first, in that order.
  const [numbers, suffix, build] = annotations;
  // An unknown word has a variant's place in the key, but it is a prerelease's label.
  const isFlavoured = annotations.find(({ role }) => VARIANT_ROLES.includes(role))?.role === 'flavour';
  return {
    key,
    releaseKey,
    revisionKey,
    variantKey,
    valueKey: key.slice(0, -numberKey(traits & Trait.VcsOnly ? 0 : segments.length).length),
    traits,
    isPrerelease: (traits & Trait.Prerelease) !== 0,
    isBuildInKey: true,
    segments,
    prefix: text.slice(0, numbers.start).trimStart(),
    suffix: text.slice(suffix.start, suffix.end),
    build: text.slice(build.start, build.end),
    variant: isFlavoured ? joined(text, annotations, VARIANT_ROLES) : '',
  };
}

/** Joins the stretches of text that have some roles, keeping the separator that stood before each. */
export function joined(text: string, annotations: readonly Annotation[], roles: readonly string[]): string {
  let result = '';
  let previousEnd = 0;
  for (const { role, start, end } of annotations) {
    if (!roles.includes(role)) continue;
    if (result !== '' && start > previousEnd) result += /[\da-z]/i.test(text[start - 1]) ? '-' : text[start - 1];
    result += text.slice(start, end);
    previousEnd = end;
  }
  return result;
}

/**
 * A bound covers whatever it does not specify: 1.2 covers its revisions and variants, and 1.2-3 covers its variants.
 */
function parseBound(written: string): Parts {
  // In a range -0 is the lowest prerelease. In a tag it is a revision, and the lowest prerelease is spelled --.
  const text = written.replace(/^([\d.]+)-0$/, '$1--');
  const reading = readTag(text);
  const says = (roles: readonly string[]): boolean => reading.annotations.some(({ role }) => roles.includes(role));
  const parts = { ...toParts(text, reading), variant: '' };
  if (parts.build !== '') return { ...parts, releaseKey: parts.key };
  if (says(VARIANT_ROLES)) return { ...parts, releaseKey: reading.variantKey as string };
  const releaseKey = says(['revision']) ? (reading.revisionKey as string) : parts.releaseKey;
  // An unknown word stands where a variant does, so 2.0-next shares the start of its key with 2.0.
  return { ...parts, releaseKey, isAboveItsPrereleases: !parts.isPrerelease };
}
