import { afterPrefix, NUMBER, WORD } from '../key/format.js';
import { ALL_KEYS } from '../range/cuts.js';
import { eachAlternative, readBound, type VersionReader, withIntervals } from '../range/grammar.js';
import { npmGrammar } from '../range/npm-bounds.js';
import { type Alternative, type Edge, type RangeGrammar, spanOf } from '../range/spans.js';
import { inLowerCase, type SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/nuget.js';

const MINIMUM = /^\d(?![\d.]*\.x)[\w.+-]*$/i;
/**
 * Matches 1.2.0-*, 1.2.0-rc.* and 1.2.0-rc*. It refuses rc.1*, since the numbers that start with a 1 form no interval.
 */
const FLOATING_LABEL = /^([\d.]+)-((?:[\w-]+\.)*(?:\d*[a-z-][\w-]*)?)\*$/i;

export const nuget: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar,
  ecosystem: {
    normalName: inLowerCase,
    installs: (range) => /[\d*]-/.test(range),
    rangesAs: 'lenient',
  },
  prereleaseSeparator: '-',
  hasBuild: true,
});

/** npm's grammar gives 1.* NuGet's meaning, and reads whatever NuGet has no syntax for. */
function grammar(read: VersionReader): RangeGrammar {
  const likeNpm = npmGrammar({ read, isSemver: false });
  const readSide = (side: string, includesPrereleases: boolean): Alternative[] => {
    const text = side.trim();
    if (MINIMUM.test(text))
      return [{ spans: [spanOf('>=', text, readBound(text, read))], allowedPrereleases: ALL_KEYS }];
    if (/^[\d.]*\*-\*$/.test(text)) return likeNpm(text.slice(0, -2), true);
    const floating = FLOATING_LABEL.exec(text);
    return floating ? [floatingLabel(floating[1], floating[2], read)] : likeNpm(side, includesPrereleases);
  };
  return withIntervals(
    (text, includesPrereleases) => eachAlternative(text, (side) => readSide(side, includesPrereleases)),
    read,
    // The lower end of an interval may float, and then stands for its lowest version.
    (end) => end.replace(/(?<=^|[.-])\*/g, '0').replace('*', ''),
  );
}

/** A release, and those of its prereleases whose labels start with `start`. */
function floatingLabel(release: string, start: string, read: VersionReader): Alternative {
  const endsInWord = /[^.]$/.test(start);
  const text = `${release}-${start}${endsInWord ? '' : '0'}`;
  const parts = readBound(text, read);
  // All matching keys start with the lowest match's key, less its closing code and any number 0 that was added.
  const prefix = parts.key.slice(0, endsInWord ? -1 : -`${NUMBER}00`.length);
  const { lower } = spanOf('>=', text, parts);
  const upper = { ...(lower as Edge), cut: afterPrefix(endsInWord ? prefix : prefix + WORD) };
  return { spans: [{ lower, upper }, spanOf('', release, read(release))], allowedPrereleases: ALL_KEYS };
}
