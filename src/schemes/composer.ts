import type { Integer } from '../key/parts.js';
import { allOf, type Condition, comparatorGrammar, type Operators, plainOperators } from '../range/comparators.js';
import { nextLine, type VersionReader, withFallback } from '../range/grammar.js';
import { npmGrammar } from '../range/npm-bounds.js';
import type { RangeGrammar } from '../range/spans.js';
import { inLowerCase, type SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/composer.js';

/**
 * One pattern for each stability, from the least stable. They match in a version, and in a range with a flag such as
 * @beta.
 */
const STABILITIES = [/dev/i, /[\d.@_-]a/i, /[\d.@_-]b/i, /rc/i];
const FLAG = /@(stable|rc|beta|alpha|dev)$/i;
/** Composer moves a bound such as >=1.0 down to 1.0-dev, unless the bound ends in one of these. */
const HAS_STABILITY = /-(?:stable|beta|b|alpha|a|patch|pl|p)[\d.-]*$|dev$/i;
/** A hyphen range is rewritten with these two private operators, so that the grammar of comparators can read it. */
const FROM = '^>';
const UP_TO = '^<';

export const composer: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar,
  ecosystem: {
    aliases: ['packagist'],
    normalName: inLowerCase,
    installs: (range, prerelease) => stabilityOf(range) <= stabilityOf(prerelease),
    rangesAs: 'lenient',
  },
  prereleaseSeparator: '-',
  hasBuild: true,
});

function stabilityOf(text: string): number {
  return STABILITIES.findIndex((word) => word.test(text.replace(/\+\S*/g, ''))) >>> 0;
}

/** A range that Composer's grammar refuses is tried under npm's. */
function grammar(read: VersionReader): RangeGrammar {
  const own = comparatorGrammar(constraints(read), read);
  const likeNpm = npmGrammar({ read: (text) => read(text.replace(/^([\d.]+)-0$/, '$1-dev')), isSemver: false });
  const rewritten = (text: string): string =>
    text
      .replace(/ +as +[^\s,|]+|#[^\s,|]+/g, '')
      .replace(/(?<!\|)\|(?!\|)/g, '||')
      .replace(/(?<![^\s,|])([^\s,|]+) +- +/g, `${FROM}$1 ${UP_TO}`);
  // A position in the rewritten text would mislead.
  return withFallback((text, includesPrereleases) => own(rewritten(text), includesPrereleases), likeNpm, likeNpm);
}

function constraints(read: VersionReader): Operators {
  const plain = plainOperators(read);
  const withDev = (text: string): string =>
    `${text.replace(/\+.*/, '').replace(/[._-]?(?:stable.*|[.-]?dev)?$/i, '')}-dev`;
  const from = (text: string): Condition => plain['>='](/^v?[\d.]+$/i.test(text) ? withDev(text) : text);
  const belowNext = (segments: readonly Integer[], count: number): Condition =>
    plain['<'](`${nextLine(segments, count).join('.')}-dev`);
  const comparing = (operator: string) => (flagged: string) => {
    const [text, flag = 'stable'] = flagged.split(FLAG);
    if (read(text).suffix === '' && flag !== 'stable') return plain[operator](`${text}-${flag}`);
    return plain[operator](/^(?:<|>=)$/.test(operator) && !HAS_STABILITY.test(text) ? withDev(text) : text);
  };

  const ranges: Operators = {
    ''(text) {
      const fixed = /^v?((?:\d+\.){0,3})[x*](?:\.[x*])*$|^$/i.exec(text);
      if (!fixed) return plain[''](text);
      const segments = fixed[1]?.split('.').slice(0, -1).map(BigInt) ?? [];
      return segments.length === 0 ? allOf() : allOf(from(segments.join('.')), belowNext(segments, segments.length));
    },
    '='(text) {
      return plain[''](text);
    },
    '~'(text) {
      const { segments, suffix } = read(text);
      return allOf(from(text), belowNext(segments, Math.max(1, segments.length - Number(!/^\.x/i.test(suffix)))));
    },
    '^'(text) {
      const segments = read(text).segments.slice(0, 3);
      return allOf(
        from(text),
        belowNext(segments, segments.findIndex((segment) => segment !== 0) + 1 || segments.length),
      );
    },
    [FROM]: (text) => from(text.split('+')[0]),
    [UP_TO](text) {
      const { segments, suffix } = read(text);
      return segments.length > 2 || suffix !== '' ? plain['<='](text) : belowNext(segments, segments.length);
    },
  };
  const operators: Record<string, Operators[string]> = { '<>': comparing('!=') };
  for (const operator of ['!=', '<', '<=', '>', '>=']) operators[operator] = comparing(operator);
  for (const [operator, meaning] of Object.entries(ranges))
    operators[operator] = (text) => meaning(text.replace(FLAG, ''));
  return { ...operators, '==': operators['='] };
}
