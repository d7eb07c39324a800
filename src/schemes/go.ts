import type { Parts } from '../key/parts.js';
import { Trait } from '../key/traits.js';
import type { SchemeDescriptor } from './descriptor.js';
import { semver } from './semver.js';

export const go: SchemeDescriptor = /* @__PURE__ */ Object.assign({}, semver, {
  read: parseGo,
  ecosystem: { aliases: ['golang'], avoidsIncompatible: true, rangesAs: 'semver' as const },
});

/** A version with +incompatible was tagged before its repository had modules, and `go get` passes over it. */
function parseGo(text: string): Parts {
  const parts = semver.read(text);
  return parts.build === 'incompatible' ? { ...parts, traits: Trait.AvoidedBuild } : parts;
}
