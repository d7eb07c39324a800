// A gem is published once for each platform, and to a join those are one release.

import { DESCRIPTORS, type Scheme } from '../../schemes/index.js';
import type { Query } from '../query.js';

const PROCESSOR =
  '(?:x86|x64|amd64|i[3-6]86|arm|aarch|universal|powerpc|ppc|riscv|sparc|s390|mips|loongarch)[\\w.]{0,9}';
const SYSTEM = '(?:linux|darwin|mingw|mswin|cygwin|java|dotnet|dalvik|solaris|aix|(?:free|open|net)bsd)';
/** What RubyGems writes after the version of a gem that was built for one platform: -java, -x86_64-linux-musl. */
const PLATFORM = /* @__PURE__ */ new RegExp(
  `(?<=\\w)-(?:java(?:-\\d[\\d.]{0,3})?|jruby|(?:mingw|mswin)(?:32|64)|${PROCESSOR}-${SYSTEM}[\\w.-]{0,24})(?![\\w.+-])`,
  'g',
);
const PLATFORM_WORD = /* @__PURE__ */ new RegExp(`jruby|${SYSTEM}`, 'i');

/** A version or a range, without any platforms. */
export const withoutPlatform = (text: string): string => text.replace(PLATFORM, '');

export const hasPlatforms = (scheme: Scheme): boolean => DESCRIPTORS[scheme].ecosystem?.hasPlatforms === true;

/** The release that a version is of. Under `auto` any version may be a gem's. */
export function releaseOf(version: string, { isAuto, scheme }: Query): string {
  return isAuto || hasPlatforms(scheme) ? withoutPlatform(version) : version;
}

/** Whether a version of the same rank as this one may have a platform, however it is spelled. */
export const mayHavePlatform = (version: string): boolean => PLATFORM_WORD.test(version);
