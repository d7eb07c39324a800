import { compareVersions } from 'compare-versions';
import semver from 'semver';

/** Does nothing but copy the strings into bytes: the least that any way into WebAssembly must do. */
export function copyFloor(versions, bytes) {
  let length = 0;
  for (let row = 0; row < versions.length; row++) {
    const version = versions[row];
    for (let i = 0; i < version.length; i++) bytes[length++] = version.charCodeAt(i);
    bytes[length++] = 0x0a;
  }
  return length;
}

export const semverSort = (versions) => semver.sort(versions.slice());
export const compareVersionsSort = (versions) => versions.toSorted(compareVersions);

/** Finds the distinct strings, parses and sorts only those, then counts the rows into place. */
export function bestPlainJs(versions) {
  const ids = new Map();
  const idOfRow = new Uint32Array(versions.length);
  for (let row = 0; row < versions.length; row++) {
    let id = ids.get(versions[row]);
    if (id === undefined) {
      id = ids.size;
      ids.set(versions[row], id);
    }
    idOfRow[row] = id;
  }

  const parsed = Array.from(ids.keys(), (text) => new semver.SemVer(text));
  const order = [...parsed.keys()].sort((a, b) => parsed[a].compare(parsed[b]));
  const rankOfId = new Uint32Array(order.length);
  for (let i = 1; i < order.length; i++) {
    rankOfId[order[i]] = rankOfId[order[i - 1]] + parsed[order[i]].compare(parsed[order[i - 1]]);
  }

  const next = new Uint32Array(order.length + 1);
  for (let row = 0; row < versions.length; row++) next[rankOfId[idOfRow[row]] + 1]++;
  for (let rank = 1; rank < next.length; rank++) next[rank] += next[rank - 1];
  const indices = new Uint32Array(versions.length);
  for (let row = 0; row < versions.length; row++) indices[next[rankOfId[idOfRow[row]]]++] = row;
  return indices;
}
