import { inLowerCase, type SchemeDescriptor } from './descriptor.js';
import { describeNative } from './native.js';
import * as reader from './portable/pacman.js';
import { dependencyGrammar } from './rpm.js';

export const pacman: SchemeDescriptor = /* @__PURE__ */ describeNative({
  reader,
  grammar: dependencyGrammar,
  ecosystem: { aliases: ['alpm'], distributions: ['arch'], normalName: inLowerCase },
  prereleaseSeparator: '',
  revision: /-[^-]*$/,
  epochSeparator: ':',
});
