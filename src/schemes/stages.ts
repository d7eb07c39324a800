/**
 * The words that name a release stage under `lenient` and `docker`, with their marks, in ascending order.
 * Words that share a mark mean the same. The core is handed this table when it starts.
 * Stored sort keys depend on it: a word that is added or moved changes the keys of versions that use it.
 */
// biome-ignore format: one stage a line
export const STAGES: ReadonlyMap<string, string> = /* @__PURE__ */ new Map([
  ['nightly', 'a'],
  ['canary', 'b'],
  ['snapshot', 'c'],
  ['dev', 'd'], ['devel', 'd'],
  ['ea', 'e'],
  ['alpha', 'g'], ['a', 'g'],
  ['beta', 'i'], ['b', 'i'],
  ['milestone', 'm'], ['m', 'm'],
  ['preview', 'o'], ['pre', 'o'],
  ['rc', 'p'], ['cr', 'p'], ['c', 'p'],
  ['release', 'r'], ['final', 'r'], ['ga', 'r'], ['stable', 'r'],
  ['post', 't'], ['patch', 't'], ['pl', 't'], ['p', 't'], ['rev', 't'], ['r', 't'], ['sp', 't'], ['update', 't'], ['u', 't'],
]);
