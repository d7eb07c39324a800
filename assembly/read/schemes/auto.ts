// Under `auto` a row is read before its package's scheme is known: as SemVer if it can be, and otherwise as a tag.

import { Trait } from '../../../src/key/marks.js';
import { isTagSuffix, opensWithPrerelease } from '../../../src/schemes/portable/tag-suffix.js';
import { addTrait } from '../packer';
import { Habit, Reader } from '../reader';
import { beginStep } from '../tape';
import { readSemverHead, readSemverTail } from './semver';
import { tagReader } from './triple-first';

export function autoReader(): Reader {
  const reader = Reader.create(readSemverHead, readNoticedTail, Habit.Trims | Habit.ReadsPlainTriples);
  reader.fallback = tagReader();
  return reader;
}

function readNoticedTail(start: usize, end: usize): bool {
  const from = beginStep(start, end);
  if (isTagSuffix(from)) addTrait(Trait.TagSuffix);
  if (!opensWithPrerelease(from)) addTrait(Trait.MayBeRelease);
  return readSemverTail(start, end);
}
