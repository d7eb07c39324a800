import { expect, test } from 'vitest';
import { checkPatterns } from '../scripts/inlining.js';

test('a pattern that matches no function of the core is refused', () => {
  const names = ['assembly/read/packer/putDigits', 'assembly/memory/arrays/List<u8>#grow'];
  expect(checkPatterns(['*#grow', 'assembly/read/packer/put*'], names)).toBeUndefined();
  expect(() => checkPatterns(['*#grow', 'packer/putDigits', '*.grow'], names)).toThrow('packer/putDigits or *.grow');
});
