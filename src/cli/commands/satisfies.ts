import { LIST_SCHEMES } from '../../bulk/query.js';
import { Failure } from '../../io/failure.js';
import { isAmbiguous } from '../../jobs/planning/range-grammar.js';
import { PRERELEASE_POLICIES } from '../../version/options.js';
import { holdsVersion, keysOf } from '../../version/parsed-range.js';
import { toChoice, toScheme } from '../flag-values.js';
import type { Command } from '../flags.js';
import { askAbout } from '../operands.js';

export const satisfies: Command = {
  help: {
    usage: 'satisfies VERSION RANGE',
    summary: 'yes or no as the exit status',
    details: `Prints nothing, and exits with 0 if the range holds the version, 1 if it does not,
or 2 if either cannot be read.`,
    examples: ['satisfies 1.4.0 ^1.2', 'satisfies --prerelease include 1.4.0-rc.1 1.x'],
    flags: { prerelease: "include lifts the range's rule for prereleases, and exclude refuses them all" },
  },
  flags: ['prerelease'],
  read(values, words) {
    if (words.length !== 2)
      throw new TypeError('satisfies takes a version and a range, which needs quotes if it has spaces');
    const [version, range] = words;
    // npm reads an empty range as any version, but in a script it is an unset variable.
    if (range.split('||').some((alternative) => alternative.trim() === ''))
      throw new Failure('the range, or one side of its ||, is empty; write "*" for any version');
    const named = toScheme(values, LIST_SCHEMES) ?? 'auto';
    const policy = toChoice(values, 'prerelease', PRERELEASE_POLICIES);
    const answer = askAbout([version], named, range, ([parts], scheme) =>
      holdsVersion(keysOf(range, scheme, policy === 'include'), parts, policy, () => version),
    );
    return isAmbiguous(range, named) ? { ...answer, notes: [...answer.notes, ['ambiguous-flag']] } : answer;
  },
};
