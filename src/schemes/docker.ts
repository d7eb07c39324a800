import { listKey, markKey, segmentsKey } from '../key/format.js';
import { Mark } from '../key/marks.js';
import type { Parts } from '../key/parts.js';
import { exactly } from '../range/grammar.js';
import { npmGrammar } from '../range/npm-bounds.js';
import { isDigit, isV } from '../text/ascii.js';
import { Cursor } from './cursor.js';
import { asWritten, hyphenated, type SchemeDescriptor } from './descriptor.js';
import {
  AFTER_SUFFIX,
  hasLoneLetter,
  labelTokens,
  readSegments,
  readSuffix,
  refuseCommitHash,
  rest,
  Stage,
  scrubTag,
  stageOf,
  startsWithNumberedName,
  tokens,
} from './suffix.js';

const DESCRIBE = /^-\d+-g[\da-f]{4,}(?=-|$)/i;
const FIELD = /^-?[^-]*/;

export const docker: SchemeDescriptor = {
  read: parseDocker,
  readRange: /* @__PURE__ */ npmGrammar({ read: parseBound, isSemver: false }, parseEnd),
  scrub: scrubTag,
  spell: asWritten,
  identifiers: ({ suffix }) => labelTokens(sortFields(suffix).stageFields.join('-')),
  suffixWith: hyphenated,
  epochMark: undefined,
  hasBuild: true,
  successors: undefined,
  fewestSegments: 0,
  mixesAs: 'docker',
};

/** In a range -0 is the lowest prerelease. In a tag it is a revision, and the lowest prerelease is spelled --. */
function parseBound(text: string): Parts {
  return parseDocker(text.replace(/^([\d.]+)-0$/, '$1--'));
}

/** An end of an interval stands for all images of its release, unless it names one of them. */
function parseEnd(text: string): Parts {
  const parts = parseDocker(text);
  return parts.key === parts.releaseKey + markKey(Mark.Plain) ? parts : exactly(parts);
}

function parseDocker(text: string): Parts {
  const cursor = new Cursor(text);
  cursor.trim();
  const prefix = isV(cursor.peek()) && isDigit(cursor.peek(1)) ? text[cursor.at++] : '';
  refuseCommitHash(cursor);
  // `32bit` is a variant with no version. As version 32 it would be the latest of its image.
  const segments = startsWithNumberedName(rest(cursor)) ? [] : readSegments(cursor, false);
  const suffix = readSuffix(cursor);
  const build = cursor.finish(AFTER_SUFFIX);

  const stage = new Stage();
  const { letter, stageFields, revision, variant } = sortFields(suffix);
  if (letter !== '') stage.addLetter(letter);
  for (const field of stageFields) stage.add(field);
  // Separators alone are the lowest prerelease.
  if (tokens(suffix).length === 0) stage.add(suffix);

  const releaseKey = segmentsKey(segments) + stage.finish();
  const variantKey = variant === '' ? markKey(Mark.Plain) : markKey(Mark.Variant) + tokensKey(variant);
  const revisionKey = releaseKey + (revision && tokensKey(revision));
  const { isPrerelease } = stage;
  return {
    key: revisionKey + variantKey,
    releaseKey,
    revisionKey,
    segments,
    isPrerelease,
    prefix,
    suffix,
    build,
    variant,
  };
}

interface Fields {
  letter: string;
  stageFields: string[];
  /** The numbers of 6.2.0-1, 17.0-20240522 or 21_35: a rebuild of a release, not a prerelease. */
  revision: string;
  variant: string;
}

/** Tells, for each hyphen-separated field of a suffix, whether it is stage, revision or variant. */
function sortFields(suffix: string): Fields {
  const fields: Fields = { letter: hasLoneLetter(suffix) ? suffix[0] : '', stageFields: [], revision: '', variant: '' };
  let previous: 'revision' | 'stage' | 'variant' = 'revision';
  for (let remaining = suffix.slice(fields.letter.length); remaining !== ''; ) {
    const describe = fields.variant === '' ? DESCRIBE.exec(remaining) : null;
    const [field] = describe ?? (FIELD.exec(remaining) as RegExpExecArray);
    remaining = remaining.slice(field.length);
    if (tokens(field).length === 0) continue;

    // A field of numbers alone continues the field before it: ea-18, windowsservercore-1809.
    if (/[a-z]/i.test(field)) previous = describe || namesStage(field, fields.variant === '') ? 'stage' : 'variant';
    if (previous === 'stage') fields.stageFields.push(field);
    else fields[previous] += field;
  }
  fields.variant = fields.variant.replace(/^[-._]/, '');
  return fields;
}

/** One letter names a stage only with its number and ahead of the variant: 3.6.0b1, but not spark's 3.4.0-r. */
function namesStage(field: string, isBeforeVariant: boolean): boolean {
  return [...field.toLowerCase().matchAll(/([a-z]+)(\d?)/g)].every(
    ([, word, digit]) => stageOf(word) && (word.length > 1 || (isBeforeVariant && digit !== '')),
  );
}

function tokensKey(text: string): string {
  return listKey(tokens(text.toLowerCase()));
}
