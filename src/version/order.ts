import { type Integer, identifierStep, type Parts, type Step } from './parts.js';

export type Ordering = -1 | 0 | 1;

/** Missing segments read as 0. */
export function compareSegments(
  a: readonly Integer[],
  b: readonly Integer[],
  count: number = Math.max(a.length, b.length),
): Ordering {
  for (let i = 0; i < count; i++) {
    const left = i < a.length ? a[i] : 0;
    const right = i < b.length ? b[i] : 0;
    if (left !== right) return left < right ? -1 : 1;
  }
  return 0;
}

export function compareSteps(a: readonly Step[], b: readonly Step[]): Ordering {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a[i].mark !== b[i].mark) return a[i].mark < b[i].mark ? -1 : 1;
    if (a[i].value !== b[i].value) return a[i].value < b[i].value ? -1 : 1;
  }
  return Math.sign(a.length - b.length) as Ordering;
}

/** Precedence as a range sees it: every Docker variant of a release is that release. */
export function compareReleases(a: Parts, b: Parts): Ordering {
  return compareSegments(a.segments, b.segments) || compareSteps(a.steps, b.steps);
}

export function comparePrecedence(a: Parts, b: Parts): Ordering {
  return compareReleases(a, b) || compareSteps(a.tieBreak, b.tieBreak);
}

export function compareWithBuild(a: Parts, b: Parts): Ordering {
  return comparePrecedence(a, b) || (a.build === b.build ? 0 : compareSteps(buildSteps(a), buildSteps(b)));
}

function buildSteps({ build }: Parts): Step[] {
  return build === '' ? [] : build.split('.').map(identifierStep);
}
