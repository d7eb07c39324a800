import { packageLines } from './package-lines.js';
import type { TextReply } from './reply.js';

const ARCHITECTURE =
  '(?:noarch|src|x86_64(?:_v\\d)?|i[3-6]86|aarch64|armv\\w+|ppc(?:64(?:le)?)?|s390x?|riscv64|loongarch64)';
/** name-version-release.architecture, where an epoch may stand before the name or the version. */
const PACKAGE = new RegExp(
  `^(\\d+:)?([^\\s:,;|]+)-((?:\\d+:)?[^\\s:-]+-[^\\s:-]+?)(?:\\.(${ARCHITECTURE}|\\(none\\)))?$`,
);

/** `rpm -qa`. A signing key is listed as a package with no architecture. */
export const rpmList: TextReply = packageLines({
  recognises: (lines) => lines.every((line) => PACKAGE.exec(line)?.[4] !== undefined || line.startsWith('gpg-pubkey-')),
  scheme: 'rpm',
  names: ['name', 'version', 'architecture'],
  cellsOf(line) {
    const [, epoch = '', name = line, version = '', architecture = ''] = PACKAGE.exec(line) ?? [];
    return [name, epoch + version, architecture];
  },
});
