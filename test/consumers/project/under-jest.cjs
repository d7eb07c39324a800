const semver = require('semver');
const versort = require('versort');

// Enough of them, and long enough, for each way into the core.
const VERSIONS = Array.from({ length: 2000 }, (_, i) => `1.${2000 - i}.0-nightly.20240101.abcdef`);

test('versort loads, with one copy of each class', () => {
  expect(versort.sort(VERSIONS)).toEqual(VERSIONS.toReversed());
  expect(versort.engine()).toBe('wasm');
  expect(require('versort/pure').Version).toBe(versort.Version);
  expect(require('versort/semver/classes/range')).toBe(require('versort/semver').Range);
});

test('the stand-in sorts, and can be stubbed', () => {
  expect(semver.sort([...VERSIONS])).toEqual(VERSIONS.toReversed());
  jest.spyOn(semver, 'gt').mockReturnValue(true);
  expect(require('semver').gt('1.0.0', '2.0.0')).toBe(true);
});
