// The options of the bulk calls, checked and with their defaults filled in.

import { describe, oneOf } from './error.js';
import { PRERELEASE_POLICIES, type PrereleasePolicy, type Range, spansOf } from './range.js';
import type { Span } from './range-bounds.js';
import { type Scheme, type SchemeOptions, schemeOf } from './scheme.js';

const INVALID_POLICIES = ['throw', 'skip', 'first', 'last'] as const;
export type InvalidPolicy = (typeof INVALID_POLICIES)[number];

export interface BulkOptions extends SchemeOptions {
  /** Highest first. Ties still keep input order. */
  descending?: boolean;
  /** Only versions in this range, under npm's prerelease rule unless `prerelease` is `include`. */
  range?: Range | string;
  /** Break ties by build metadata. */
  build?: boolean;
  /** What to do with rows that hold no version. The default is `throw`. */
  invalid?: InvalidPolicy;
  /** `fallback` means releases, or prereleases if there is no release. It is the default for latest; `include` is elsewhere. */
  prerelease?: PrereleasePolicy;
}

export interface DedupeOptions extends BulkOptions {
  /** What makes two rows the same. The default is `precedence`. */
  by?: 'precedence' | 'text';
}

export interface Query {
  readonly scheme: Scheme;
  readonly descending: boolean;
  readonly build: boolean;
  readonly invalid: InvalidPolicy;
  readonly prerelease: PrereleasePolicy;
  readonly range?: { readonly spans: readonly Span[]; readonly includesPrereleases: boolean };
}

export function toQuery(options: BulkOptions | undefined, prerelease: PrereleasePolicy = 'include'): Query {
  if (typeof options === 'string') throw new TypeError(`options must be an object; found ${describe(options)}`);
  const scheme = schemeOf(options);
  const includesPrereleases = options?.prerelease === 'include';
  const spans = options?.range === undefined ? undefined : spansOf(options.range, scheme, includesPrereleases);
  return {
    scheme,
    descending: Boolean(options?.descending),
    build: Boolean(options?.build),
    invalid: oneOf('invalid', options?.invalid ?? 'throw', INVALID_POLICIES),
    prerelease: oneOf('prerelease', options?.prerelease ?? prerelease, PRERELEASE_POLICIES),
    range: spans && { spans, includesPrereleases },
  };
}

export function dedupesByText(options: DedupeOptions | undefined): boolean {
  return oneOf('by', options?.by ?? 'precedence', ['precedence', 'text']) === 'text';
}
