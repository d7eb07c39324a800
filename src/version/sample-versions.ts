// Decides whether a set of keys holds any version. A set that is not empty may hold none: no release lies between 1.0.0
// and 1.0.1. So it is tested with sample versions, taken from the bounds of the ranges and from just above those.

import { afterPrefix, RELEASE, segmentsKey } from '../key/format.js';
import { comparePrecedence } from '../key/order.js';
import type { Parts } from '../key/parts.js';
import {
  BOTTOM,
  between,
  type Cuts,
  combineRanges,
  difference,
  intersection,
  type KeyRange,
  rangeHolds,
  union,
} from '../range/cuts.js';
import type { Alternative, Edge } from '../range/spans.js';
import { DESCRIPTORS, type Scheme, tryParts } from '../schemes/index.js';
import { Fault } from '../text/error.js';

interface Sample {
  readonly text: string;
  readonly parts: Parts;
}

/** Versions at and near the bounds of some ranges, in ascending order. */
export class SampleVersions {
  readonly #edges: readonly Edge[];
  readonly #samples: readonly Sample[];
  readonly #isDiscrete: boolean;

  constructor(scheme: Scheme, alternatives: readonly Alternative[]) {
    const { successors } = DESCRIPTORS[scheme];
    this.#isDiscrete = successors !== undefined;
    this.#edges = alternatives.flatMap(({ spans }) =>
      spans.flatMap(({ lower, upper }) => [lower ?? [], upper ?? []].flat()),
    );
    const nearby = ({ parts }: Edge): string[] => [
      (parts.epoch ?? '') + parts.segments.join('.'),
      ...(successors?.(parts) ?? []),
    ];
    const texts = new Set(['0.0.0', '0', '0.0.0-0', ...this.#edges.flatMap(nearby)]);
    const read = [...texts].flatMap((text) => {
      const parts = tryParts(text, scheme);
      return parts instanceof Fault ? [] : { text, parts };
    });
    this.#samples = [...this.#edges, ...read].sort((a, b) => comparePrecedence(a.parts, b.parts));
  }

  /** Whether any version has a key in the set. Where that cannot be ruled out, it is taken that one does. */
  holdsAny(keys: KeyRange): boolean {
    if (this.#samples.some(({ parts }) => rangeHolds(keys, parts))) return true;
    if (this.#isDiscrete) return false;
    return (
      difference(keys.releases, this.#without(false)).length +
        difference(keys.prereleases, this.#without(true)).length >
      0
    );
  }

  /** The lowest version in the set, if there is a lowest. */
  lowest(keys: KeyRange): Sample | undefined {
    const lowest = this.#samples.find(({ parts }) => rangeHolds(keys, parts));
    const below = lowest ? between(BOTTOM, lowest.parts.releaseKey) : [];
    return this.holdsAny(combineRanges(keys, { releases: below, prereleases: below }, intersection))
      ? undefined
      : lowest;
  }

  /** The keys that are known to belong to no release, or with `isPrerelease` to no prerelease. */
  #without(isPrerelease: boolean): Cuts {
    const opposite = this.#edges.filter(({ parts }) => parts.isPrerelease !== isPrerelease);
    const points = opposite.map(({ parts }) => [parts.releaseKey, afterPrefix(parts.releaseKey)]);
    // Where keys open with segments, only prereleases lie between that opening and the release.
    const stages = this.#samples.flatMap(({ parts: { segments, key } }) => {
      const start = segmentsKey(segments);
      return !isPrerelease && key.startsWith(start)
        ? [[start === segmentsKey([]) ? BOTTOM : start, start + RELEASE]]
        : [];
    });
    return union([...points, ...stages]);
  }
}
