import { Cursor, isDigit, isV } from '../cursor.js';
import { CLOSE, identifierStep, Mark, type Parts, type Step, step } from '../parts.js';
import { STAGES } from './stages.js';
import {
  AFTER_SUFFIX,
  hasLoneLetter,
  readSegments,
  readSuffix,
  refuseCommitHash,
  rest,
  Stage,
  startsWithNumberedName,
  tokens,
} from './tag.js';

const DESCRIBE = /^-\d+-g[\da-f]{4,}(?=-|$)/i;
const FIELD = /^-?[^-]*/;

export function parseDocker(text: string): Parts {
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

  const tieBreak = revision === '' ? [] : identifiers(revision);
  tieBreak.push(...(variant === '' ? [step(Mark.plain)] : [step(Mark.variant), ...identifiers(variant)]));
  const { isPrerelease } = stage;
  return { segments, steps: stage.finish(), tieBreak, isPrerelease, prefix, suffix, build, variant };
}

interface Fields {
  letter: string;
  stageFields: string[];
  /** The numbers of 6.2.0-1, 17.0-20240522 or 21_35: a rebuild of a release, not a prerelease. */
  revision: string;
  variant: string;
}

/** Tells, for each hyphen-separated field of a suffix, whether it is stage, revision or variant. */
export function sortFields(suffix: string): Fields {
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
    ([, word, digit]) => STAGES.has(word) && (word.length > 1 || (isBeforeVariant && digit !== '')),
  );
}

function identifiers(text: string): Step[] {
  return [...tokens(text.toLowerCase()).map(identifierStep), CLOSE];
}
