// Finds a version in any text.

import { NOT_PLAIN, plainTriple } from '../key/plain-triple.js';
import type { Options } from './options.js';
import { isSemVer, type SemVer } from './semver-class.js';
import { parse } from './versions.js';

const NUMBERS = '(?<!\\d)(\\d{1,16})(?:\\.(\\d{1,16}))?(?:\\.(\\d{1,16}))?';
const LABEL_ITEM = '(?:\\d{0,256}[a-zA-Z-][\\da-zA-Z-]{0,250}|0|[1-9]\\d{0,256})';
const BUILD_ITEM = '[\\da-zA-Z-]{1,250}';
const LABELS = `(-${LABEL_ITEM}(?:\\.${LABEL_ITEM})*)?(\\+${BUILD_ITEM}(?:\\.${BUILD_ITEM})*)?`;
const WITHOUT_LABELS = /* @__PURE__ */ new RegExp(`${NUMBERS}(?:\\D|$)`, 'g');
const WITH_LABELS = /* @__PURE__ */ new RegExp(`${NUMBERS}${LABELS}(?:\\D|$)`, 'g');

/** The first version that can be found in a text, or with `rtl` the last. */
export function coerce(version: string | number | SemVer | null | undefined, options?: Options | null): SemVer | null {
  if (isSemVer(version)) return version;
  if (typeof version !== 'string' && typeof version !== 'number') return null;
  const text = String(version);
  if (plainTriple(text) !== NOT_PLAIN) return parse(text, options);
  const pattern = options?.includePrerelease ? WITH_LABELS : WITHOUT_LABELS;
  pattern.lastIndex = 0;
  const match = options?.rtl ? lastMatch(pattern, text) : pattern.exec(text);
  if (!match) return null;
  const [, majorText, minorText = '0', patchText = '0', label = '', build = ''] = match;
  return parse(`${majorText}.${minorText}.${patchText}${label}${build}`, options);
}

/** The longest of the matches that end last. */
function lastMatch(pattern: RegExp, text: string): RegExpExecArray | null {
  let best: RegExpExecArray | null = null;
  for (let match = pattern.exec(text), bestEnd = -1; match && bestEnd < text.length; match = pattern.exec(text)) {
    if (pattern.lastIndex !== bestEnd) [best, bestEnd] = [match, pattern.lastIndex];
    pattern.lastIndex = match.index + match[1].length;
  }
  return best;
}
