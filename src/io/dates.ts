// Reads the dates of rows, and that of --keep-since. Whatever could mean two times is refused.

export const DATE_FORMS = 'ISO 8601 such as 2030-04-03, or Unix seconds or milliseconds';

const DAY = 86_400_000;
/** ISO 8601 with or without its separators. Databases put spaces before the time and the zone, and Go adds its name. */
const ISO =
  /^(\d{4})(-?)(\d\d)\2(\d\d)(?:[T ](\d\d)(?::?(\d\d)(?::?(\d\d(?:[.,]\d+)?))?)? ?(?:Z|UTC|GMT|([-+])(\d\d)(?::?(\d\d))?(?: [-+\w]+)?)?)?$/i;
/** From 1973 to 2286. The AWS APIs write them with an exponent. */
const SECONDS = /^(?:0|[1-9]\d{8,9})(?:\.\d+)?$|^\d\.\d+e\+?0?9$/i;
/** From 2001 to 2286. Twelve digits are as likely a date with its time. */
const MILLISECONDS = /^[1-9]\d{12}(?:\.\d+)?$/;
/** A date with its hour, unless as Unix seconds it has come to pass. */
const DATE_AND_HOUR = /^20\d\d(?:0[1-9]|1[0-2])[0-3]\d[0-2]\d$/;

/** The first and the last time that a date may mean, in Unix milliseconds. They differ if it has no time of day. */
export interface Period {
  readonly start: number;
  readonly end: number;
}

/** A time with no zone is UTC. */
export function readDate(written: string): Period | undefined {
  const text = written.trim();
  const match = ISO.exec(text);
  if (!match) {
    const time = SECONDS.test(text) ? 1000 * Number(text) : MILLISECONDS.test(text) ? Number(text) : undefined;
    return time === undefined || (DATE_AND_HOUR.test(text) && time > Date.now())
      ? undefined
      : { start: time, end: time };
  }
  const [year, , month, day, hour, minute, second, , zoneHour, zoneMinute] = match
    .slice(1)
    .map((field = '0') => Number(field.replace(',', '.')));
  const date = new Date(0);
  const midnight = date.setUTCFullYear(year, month - 1, day);
  if (
    date.getUTCMonth() !== month - 1 ||
    60 * hour + minute > 24 * 60 ||
    minute > 59 ||
    second >= 61 ||
    zoneHour > 23 ||
    zoneMinute > 59
  )
    return undefined;
  const zone = (match[8] === '-' ? -1 : 1) * (60 * zoneHour + zoneMinute);
  const start = midnight + 1000 * (60 * (60 * hour + minute - zone) + second);
  return { start, end: match[5] === undefined ? start + DAY - 1 : start };
}
