// Turns the events and versions of an OSV record's `affected` entry into intervals, by the schema's evaluation.

import { hasPlatforms, withoutPlatform } from '../../bulk/joins/platforms.js';
import { compareValues } from '../../key/order.js';
import { rangeHolds } from '../../range/cuts.js';
import { type Scheme, tryParts, tryRange } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { isValid } from '../../version/parse.js';
import type { Listed } from '../batch.js';
import { at, listAt } from '../json/values.js';

const EVENT_TYPES = ['introduced', 'fixed', 'last_affected', 'limit'] as const;

interface Event {
  readonly type: (typeof EVENT_TYPES)[number];
  /** Empty for the beginning. */
  readonly version: string;
  /** Undefined if the version cannot be read. */
  readonly key: string | undefined;
}

export interface Affected {
  /** It is undefined if the entry has no versions and only git ranges. */
  readonly range: string | undefined;
  readonly listed: Listed | undefined;
}

/** What an `affected` entry holds. `scheme` is that of its ecosystem, if known. */
export function readAffected(affected: unknown, scheme: Scheme | undefined): Affected {
  const intervals = listAt(affected, 'ranges')
    .filter((range) => at(range, 'type') !== 'GIT')
    .flatMap((range) => intervalsOf(eventsOf(range, at(range, 'type') === 'SEMVER' ? 'semver' : (scheme ?? 'tag'))));
  const versions = listAt(affected, 'versions').filter((version) => typeof version === 'string');
  const [outside, unreadable] = versionsOutside(versions, intervals, scheme);
  const isAll = outside.length + intervals.length === 0;
  // An entry with nothing that can be read must still reach the user, as a range that could not be read.
  const sides = [...intervals, ...(isAll ? unreadable : outside).map((version) => `[${version}]`)];
  return {
    range: sides.length === 0 ? undefined : sides.join(' || '),
    listed: unreadable.length === 0 ? undefined : { versions: unreadable, isAll },
  };
}

function eventsOf(range: unknown, scheme: Scheme): Event[] {
  return listAt(range, 'events').flatMap((event) =>
    EVENT_TYPES.flatMap((type): Event[] => {
      const written = at(event, type);
      if (typeof written !== 'string' || written === '') return [];
      const version = plainVersion(written, scheme);
      if (type === 'introduced' && version === '0') return [{ type, version: '', key: '' }];
      // Some schemes would read a * as a version.
      if (type === 'limit' && version.includes('*')) return [{ type, version, key: undefined }];
      const parts = tryParts(version, scheme);
      return [{ type, version, key: parts instanceof Fault ? undefined : parts.key }];
    }),
  );
}

const byKey = (a: Event, b: Event): number => compareValues(a.key as string, b.key as string);

/**
 * Sorts events. The schema does not order equal versions, so where one interval starts as another ends, the end is put
 * first.
 */
function inOrder(written: readonly Event[]): readonly Event[] {
  const events = [...written].sort(byKey);
  if (events.every((event, i) => event === written[i])) return written;
  const opens = (event: Event): boolean => event.type === 'introduced';
  for (let i = 1; i + 1 < events.length; i++) {
    if (events[i].key === events[i + 1].key && opens(events[i]) && opens(events[i - 1]))
      [events[i], events[i + 1]] = [events[i + 1], events[i]];
  }
  return events;
}

function intervalsOf(all: readonly Event[]): string[] {
  const written = all.filter(({ type }) => type !== 'limit');
  // Events that cannot be put in order stay as they are written, and a limit such as * limits nothing.
  const events = written.every(({ key }) => key !== undefined) ? inOrder(written) : written;
  const limits = all.every(({ key }) => key !== undefined) ? all.filter(({ type }) => type === 'limit') : [];
  const limit = limits.sort(byKey).at(-1);
  const timeline = limit ? [...events.filter((event) => byKey(event, limit) < 0), limit] : events;

  const intervals: string[] = [];
  let opening: string | undefined;
  for (const { type, version } of timeline) {
    if (type === 'introduced') opening ??= version === '' ? '(' : `[${version}`;
    else if (opening !== undefined) {
      intervals.push(`${opening},${version}${type === 'last_affected' ? ']' : ')'}`);
      opening = undefined;
    }
  }
  return opening === undefined ? intervals : [...intervals, `${opening},)`];
}

/** The listed versions that the intervals do not already hold, and those that no range can be written for. */
function versionsOutside(
  versions: readonly string[],
  intervals: readonly string[],
  scheme: Scheme | undefined,
): [outside: string[], unreadable: string[]] {
  const read = scheme && versions.length > 0 ? intervals.map((interval) => tryRange(interval, scheme, true)) : [];
  const [outside, unreadable]: string[][] = [[], []];
  for (const written of versions) {
    const version = plainVersion(written, scheme ?? 'tag');
    const parts = tryParts(version, scheme ?? 'tag');
    if (parts instanceof Fault || /[,|()[\]]/.test(version)) unreadable.push(written);
    else if (!read.some((keys) => !(keys instanceof Fault) && rangeHolds(keys, parts))) outside.push(version);
  }
  return [outside, unreadable];
}

/** A version without a gem's platform, and without a v that its scheme would refuse. */
function plainVersion(written: string, scheme: Scheme): string {
  const version = hasPlatforms(scheme) ? withoutPlatform(written) : written;
  return /^v\d/.test(version) && !isValid(version, scheme) && isValid(version.slice(1), scheme)
    ? version.slice(1)
    : version;
}
