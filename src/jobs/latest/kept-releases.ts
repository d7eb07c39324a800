// Decides which rows belong to a release, for `latest --invert`. Order cannot, since 1.2.0-arm64 and 1.2 are both below
// 1.2.0.

import { epochOf, significantLength } from '../../key/parts.js';
import { readParts, type Scheme, tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';

/** The part of a version that tells one release from another. */
export interface Release {
  /** The epoch and then the segments, as many as are written. */
  readonly numbers: readonly string[];
  /** The key of a known prerelease stage such as rc1. It is empty for every other suffix. */
  readonly stage: string;
  /** `value` is the numbers without trailing zeros, and `stagedValue` is that with the stage. */
  readonly value: string;
  readonly stagedValue: string;
  /** The numbers as they are written, with a hyphen if there is a stage. */
  readonly spelling: string;
}

export function readRelease(text: string, scheme: Scheme): Release {
  const parts = readParts(text, scheme);
  const numbers = [epochOf(parts), ...parts.segments].map(String);
  const stage = parts.isPrerelease ? knownStage(parts.suffix) : '';
  const value = numbers.slice(0, 1 + significantLength(parts.segments)).join('.');
  const [stagedValue, spelling] = [stage ? `${value} ${stage}` : value, numbers.join('.') + (stage && '-')];
  return { numbers, stage, value, stagedValue, spelling };
}

function knownStage(suffix: string): string {
  const parts = tryParts(`0.0${suffix.replaceAll('~', '-')}`, 'tag');
  return parts instanceof Fault || parts.releaseKey >= readParts('0.0', 'tag').releaseKey ? '' : parts.releaseKey;
}

/** The releases that are kept of one group. */
export class KeptReleases {
  readonly #releases = new Set<string>();
  /** The shorter spellings that may stand for them, such as 3 and 3.14 for 3.14.7. */
  readonly #movingTags = new Set<string>();

  add({ numbers, stage, value, stagedValue }: Release): void {
    this.#releases.add(value).add(stagedValue);
    for (let length = 1; length < numbers.length; length++) {
      const start = numbers.slice(0, length).join('.');
      // 3.15-rc stands for 3.15.0rc2, but not for 3.15.0.
      this.#movingTags.add(start).add(stage ? `${start}-` : start);
    }
  }

  /** Whether a row is one of the releases in any variant or build, or a moving tag of one. */
  has({ stagedValue, spelling }: Release): boolean {
    return this.#releases.has(stagedValue) || this.#movingTags.has(spelling);
  }
}
