import type { Query } from '../query.js';

/** What RubyGems writes after the version of a gem that was built for one platform: -java, -x86_64-linux-musl. */
const PLATFORM =
  /(?<=\w)-(?:java|(?:x86|x86_64|x64|i[3-6]86|arm\w*|aarch64|universal|powerpc\w*|s390x)-(?:linux|darwin|mingw|mswin|java|freebsd)[\w.-]*)$/;

/** A gem is published once for each platform, and to `outdated` those are one release. */
export function withoutPlatform(version: string, { isAuto, scheme }: Query): string {
  return isAuto || scheme === 'rubygems' ? version.replace(PLATFORM, '') : version;
}

/** Whether a version of the same rank as this one may have a platform, however it is spelled. */
export const mayHavePlatform = (version: string): boolean => /java|linux|darwin|mingw|mswin|freebsd/i.test(version);
