import * as vlt from '@vltpkg/semver';
import { compareVersions } from 'compare-versions';
import semver from 'semver';
import * as verkit from 'verkit';

const BLOCK_ROWS = 1024;

// Two ways to do nothing but copy the strings into bytes. The quicker is the baseline: any way into WebAssembly must do
// as much, though a cleverer copy may exist.

export function copyByCharacter(versions, bytes) {
  let length = 0;
  for (let row = 0; row < versions.length; row++) {
    const version = versions[row];
    for (let i = 0; i < version.length; i++) bytes[length++] = version.charCodeAt(i);
    bytes[length++] = 0x0a;
  }
  return length;
}

export function copyByJoining(versions, bytes) {
  const encoder = new TextEncoder();
  let length = 0;
  for (let row = 0; row < versions.length; row += BLOCK_ROWS) {
    length += encoder.encodeInto(
      `${versions.slice(row, row + BLOCK_ROWS).join('\n')}\n`,
      bytes.subarray(length),
    ).written;
  }
  return length;
}

export const semverSort = (versions) => semver.sort(versions.slice());
export const compareVersionsSort = (versions) => versions.toSorted(compareVersions);
export const verkitSort = (versions) => verkit.sort(versions);
export const vltSort = (versions) => vlt.sort(versions);
