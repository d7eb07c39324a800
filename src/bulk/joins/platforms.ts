// A gem is published once for each platform, and to a join those are one release.

import { DESCRIPTORS } from '../../schemes/index.js';
import type { Query } from '../query.js';

const PROCESSOR = '(?:x86|x86_64|x64|amd64|i[3-6]86|arm\\w*|aarch64|universal|(?:powerpc|ppc|riscv|sparc)\\w*|s390x)';
const SYSTEM = '(?:linux|darwin|mingw|mswin|cygwin|java|solaris|aix|(?:free|open|net)bsd)';
/** What RubyGems writes after the version of a gem that was built for one platform: -java, -x86_64-linux-musl. */
const PLATFORM = /* @__PURE__ */ new RegExp(
  `(?<=\\w)-(?:java|jruby|(?:mingw|mswin)(?:32|64)|${PROCESSOR}-${SYSTEM}[\\w.-]*)$`,
);
const PLATFORM_WORD = /* @__PURE__ */ new RegExp(`jruby|${SYSTEM}`, 'i');

export const withoutPlatform = (version: string): string => version.replace(PLATFORM, '');

/** The release that a version is of. Under `auto` any version may be a gem's. */
export function releaseOf(version: string, { isAuto, scheme }: Query): string {
  return isAuto || DESCRIPTORS[scheme].ecosystem?.hasPlatforms ? withoutPlatform(version) : version;
}

/** Whether a version of the same rank as this one may have a platform, however it is spelled. */
export const mayHavePlatform = (version: string): boolean => PLATFORM_WORD.test(version);
