// Under `auto` a row is read before its package's scheme is known: as SemVer if it can be, and otherwise as `vcs` does.

import { Trait } from '../../../src/key/traits.js';
import { noticeSemverSuffix, opensWithPrerelease } from '../../../src/schemes/portable/semver-suffix.js';
import { addTrait } from '../packer';
import { Reader, ReaderFlag } from '../reader';
import { beginStep } from '../reader-api';
import { readSemverHead, readSemverTail } from './semver';
import { vcsReader } from './triple-first';

export function autoReader(): Reader {
  const reader = Reader.create(readSemverHead, readNoticedTail, ReaderFlag.Trims | ReaderFlag.ReadsPlainTriples);
  reader.fallback = vcsReader();
  return reader;
}

function readNoticedTail(start: usize, end: usize): bool {
  const from = noticeSemverSuffix(beginStep(start, end));
  if (!opensWithPrerelease(from)) addTrait(Trait.MayBeRelease);
  return readSemverTail(start, end);
}
