import { DESCRIPTORS, type Scheme, tryRange } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';

/**
 * `own` is the grammar of the rows' scheme. `own first` falls back on npm's for a range that it refuses. `npm first`
 * also gives npm's meaning to npm's shorthands.
 */
export type RangeGrammar = 'own' | 'own first' | 'npm first';

/** A caret, a tilde, a wildcard, a hyphen range, or one or two numbers that npm takes for all that start with them. */
const SHORTHAND = /(?:^|[\s,|])(?:[~^]|-\s|(?:<=|>|=|(?<![<>=!]=?\s*))\s*v?\d+(?:\.\d+)?(?![^\s,|]))|\.[x*]/i;

/** `~> 1.2` holds 1.3 for RubyGems and `~= 1.2` does for Python, but not for npm, whose grammar `auto` uses. */
export const isAmbiguous = (range: string | undefined, scheme: string): boolean =>
  scheme === 'auto' && /~[>=]/.test(range ?? '');

export function schemeOfRange(range: string, scheme: Scheme, grammar: RangeGrammar): Scheme {
  const { ecosystem } = DESCRIPTORS[scheme];
  if (!ecosystem || grammar === 'own') return scheme;
  const prefersNpm =
    ecosystem.rangesAs !== undefined || (grammar === 'npm first' && SHORTHAND.test(range) && !/[[(]/.test(range));
  const general = ecosystem.rangesAs ?? 'tag';
  const reads = (each: Scheme): boolean => !(tryRange(range, each, false) instanceof Fault);
  const candidates: Scheme[] = prefersNpm ? [general, scheme, 'tag'] : [scheme, general];
  return candidates.find(reads) ?? scheme;
}
