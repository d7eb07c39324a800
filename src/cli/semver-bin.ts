// The `semver` command of the package that stands in for node-semver. It has that command's flags, output and exit
// status, oddities included, since npm scripts depend on them.

import * as semver from '../compat/exports.js';
import type { IdentifierBase } from '../compat/semver-class.js';
import { packageVersion } from './package-version.js';

const LEVELS: readonly unknown[] = [...semver.RELEASE_TYPES, 'release'];

const HELP = `Usage: semver [FLAG...] VERSION...

Prints the valid versions in ascending order, or exits with 1 if none is left.

  -r, --range RANGE         keep only the versions in this range; may repeat
  -i, --increment [LEVEL]   print the one version's next: ${LEVELS.slice(0, 4).join(', ')},
                            ${LEVELS.slice(4).join(', ')} (default: patch)
      --preid NAME          the name of a new prerelease, such as beta
  -n 0|1|false              the first number of a new prerelease, or none (default: 0)
  -l, --loose               read versions and ranges loosely
  -p, --include-prerelease  let ranges hold prereleases
  -c, --coerce              take the first version that can be found in each text
      --rtl, --ltr          with --coerce, take the last version in a text, or the first (default)
      --reverse             print in descending order

This is versort's stand-in for the command of node-semver.`;

/** A flag at the end of the line has no value, which leaves an undefined that is no version and no range. */
interface Request {
  readonly versions: string[];
  readonly ranges: string[];
  readonly options: semver.Options;
  /** `passedOver` is the word after the flag, if that is no level. */
  increment?: { readonly level: semver.ReleaseType; readonly flag: string; readonly passedOver?: string };
  identifier?: string;
  base?: IdentifierBase;
  isCoerced?: boolean;
  isReversed?: boolean;
}

/** Undefined if help is asked for. Any word is cut at an equals sign, and one that is no flag is a version. */
function readRequest(words: string[]): Request | undefined {
  const request: Request = { versions: [], ranges: [], options: {} };
  const next = (): string => words.shift() as string;
  while (words.length > 0) {
    const [word, value] = next().split(/=(.*)/s);
    if (value !== undefined) words.unshift(value);
    const is = (...spellings: string[]): boolean => spellings.includes(word);

    if (is('-h', '--help', '-?')) return undefined;
    if (is('-r', '--range')) request.ranges.push(next());
    else if (is('-i', '--inc', '--increment')) {
      request.increment = LEVELS.includes(words[0])
        ? { level: next() as semver.ReleaseType, flag: word }
        : { level: 'patch', flag: word, passedOver: words[0] };
    } else if (is('--preid')) request.identifier = next();
    else if (is('-n')) {
      const base = next();
      request.base = base !== 'false' && (base as IdentifierBase);
    } else if (is('-l', '--loose')) request.options.loose = true;
    else if (is('-p', '--include-prerelease')) request.options.includePrerelease = true;
    else if (is('-c', '--coerce')) request.isCoerced = true;
    else if (is('--rtl', '--ltr')) request.options.rtl = word === '--rtl';
    else if (is('-rv', '-rev', '--rev', '--reverse')) request.isReversed = true;
    else request.versions.push(is('-v', '--version') ? next() : word);
  }
  return request;
}

/** Prints the answer, and returns the exit status. */
function answer({ versions, ranges, options, increment, identifier, base, isCoerced, isReversed }: Request): number {
  const doubted = increment?.passedOver;
  if (doubted !== undefined && versions.includes(doubted) && !semver.valid(doubted, options))
    console.error(
      `Invalid value for ${increment?.flag}; defaulting to 'patch'. This may become a failure in future major versions.`,
    );

  const valid = versions
    .map((text) => (isCoerced && semver.coerce(text, options)?.version) || text)
    .filter((text) => semver.valid(text, options));
  if (increment && valid.length > 0 && (valid.length > 1 || ranges.length > 0)) {
    console.error('--inc can only be used on a single version with no range');
    return 1;
  }
  const order = isReversed ? semver.rcompare : semver.compare;
  const chosen = valid
    .filter((version) => ranges.every((range) => semver.satisfies(version, range, options)))
    .sort((a, b) => order(a, b, options))
    .map((version) => semver.clean(version, options) as string);
  // A version that cannot be incremented is printed as null, and is no failure.
  for (const version of chosen)
    console.log(increment ? semver.inc(version, increment.level, options, identifier, base) : version);
  return chosen.length > 0 ? 0 : 1;
}

const request = process.argv.length > 2 ? readRequest(process.argv.slice(2)) : undefined;
if (request) process.exitCode = answer(request);
else console.log(`SemVer ${packageVersion()}\n\n${HELP}`);
