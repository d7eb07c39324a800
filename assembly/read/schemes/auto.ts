// Under `auto` a row is read before its package's scheme is known: as SemVer if it can be, and otherwise as `vcs` does.

import { Trait } from '../../../src/key/marks.js';
import { noticeSemverSuffix, opensWithPrerelease } from '../../../src/schemes/portable/semver-suffix.js';
import { addTrait } from '../packer';
import { Habit, Reader } from '../reader';
import { beginStep } from '../tape';
import { readSemverHead, readSemverTail } from './semver';
import { vcsReader } from './triple-first';

export function autoReader(): Reader {
  const reader = Reader.create(readSemverHead, readNoticedTail, Habit.Trims | Habit.ReadsPlainTriples);
  reader.fallback = vcsReader();
  return reader;
}

function readNoticedTail(start: usize, end: usize): bool {
  const from = noticeSemverSuffix(beginStep(start, end));
  if (!opensWithPrerelease(from)) addTrait(Trait.MayBeRelease);
  return readSemverTail(start, end);
}
