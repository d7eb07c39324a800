import { packageLines } from './package-lines.js';
import type { TextReply } from './reply.js';

const ARCHITECTURE =
  '(?:noarch|src|x86_64(?:_v\\d)?|i[3-6]86|aarch64|armv\\w+|ppc(?:64(?:le)?)?|s390x?|riscv64|loongarch64)';
/** name-version-release.architecture, where an epoch may stand before the name or the version. */
const PACKAGE = new RegExp(
  `^(\\d+:)?([^\\s:,;|]+)-((?:\\d+:)?[^\\s:-]+-[^\\s:-]+?)(?:\\.(${ARCHITECTURE}|\\(none\\)))?$`,
);
/** rpm prints (none) for an epoch that a package lacks. */
const cut = (line: string): RegExpExecArray | null => PACKAGE.exec(line.replace('(none):', ''));

/**
 * Whether a line is a typical package. Its release opens with a number, or with SUSE's lp or bp, unlike
 * app-1.0-linux.x86_64.
 */
function isUsual(line: string): boolean {
  const [, , , version = '', architecture] = cut(line) ?? [];
  return (architecture !== undefined && /-(?:[lb]p)?\d/.test(version)) || line.startsWith('gpg-pubkey-');
}

/** `rpm -qa`. A signing key is listed as a package with no architecture. */
export const rpmList: TextReply = packageLines({
  recognises: (lines) => lines.every(cut) && 2 * lines.filter(isUsual).length > lines.length,
  scheme: 'rpm',
  names: ['name', 'version', 'architecture'],
  rowOf(line) {
    const [, epoch = '', name = line, version = '', architecture = ''] = cut(line) ?? [];
    return { cells: [name, epoch + version, architecture] };
  },
});
