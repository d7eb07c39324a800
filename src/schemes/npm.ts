import type { SchemeDescriptor } from './descriptor.js';
import { semver } from './semver.js';

export const npm: SchemeDescriptor = /* @__PURE__ */ Object.assign({}, semver, {
  ecosystem: { avoidsDeprecated: true, rangesAs: 'semver' as const },
});
