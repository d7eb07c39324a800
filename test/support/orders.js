import { expect } from 'vitest';
import * as wasm from '../../dist/index.js';
import * as pure from '../../dist/pure.js';

/** Cases in the form of orders.json, through the comparator and both engines. */
export function checkCases(scheme, { ascending = [], equal = [], invalid = [], release = [], prerelease = [] }) {
  const options = { scheme };
  for (const list of ascending) {
    for (const [i, low] of list.entries()) {
      for (const high of list.slice(i + 1))
        expect([low, high, pure.compare(low, high, options)]).toEqual([low, high, -1]);
    }
  }
  for (const list of equal)
    for (const text of list) expect([text, pure.compare(list[0], text, options)]).toEqual([text, 0]);
  expect(invalid.filter((text) => pure.isValid(text, options))).toEqual([]);
  expect([...release, ...prerelease].filter((text) => pure.parse(text, options).isPrerelease)).toEqual(prerelease);

  for (const engine of [wasm, pure]) {
    for (const list of ascending) expect(engine.sort(list.toReversed(), options)).toEqual(list);
    for (const list of equal) expect(engine.dedupe(list, options)).toEqual([list[0]]);
    expect(engine.sort(invalid, { scheme, invalid: 'skip' })).toEqual([]);
    expect(engine.dedupe([...release, ...prerelease], { scheme, prerelease: 'exclude', by: 'text' })).toEqual(release);
  }
}

/** Checks a chain of versions such as `1.0-a < 1.0 = 1.0.0`. */
export function checkChain(scheme, chain) {
  const texts = chain.split(/ [<=] /);
  const pairs = (sign) =>
    chain.match(/ [<=] /g).flatMap((found, i) => (found.includes(sign) ? [texts.slice(i, i + 2)] : []));
  checkCases(scheme, { ascending: pairs('<'), equal: pairs('=') });
}
