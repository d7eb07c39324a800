// Readers for the portable schemes whose versions usually open with a triple. Each tries the vector code of triple.ts
// first, and uses its result only where the portable reader would give the same. That comes within a fifth of the speed
// of a reader written for the core alone. Later segments are left to the second step, so that they are cached with the
// rest of the text.

import * as docker from '../../../src/schemes/portable/docker.js';
import * as dotted from '../../../src/schemes/portable/dotted.js';
import * as lenient from '../../../src/schemes/portable/lenient.js';
import { readTagHead } from '../../../src/schemes/portable/tag-head.js';
import { readTail } from '../../../src/schemes/portable/tag-suffix.js';
import { byteAt, DOT, HYPHEN, isV, skipIdentifier } from '../../memory/bytes';
import { putTriple } from '../packer';
import { Reader, ReaderFlag } from '../reader';
import { beginStep, finishHead, finishTail, finishWithBuild } from '../reader-api';
import { readTriple, tripleHead } from '../triple';
import { FAILED } from './grammar';

const TAG_FLAGS = ReaderFlag.Trims | ReaderFlag.ReadsPlainTriples | ReaderFlag.HasVariants;

export function tagReader(): Reader {
  return Reader.create((start, end) => readHeadOfTag(start, end, false), readTailOfTag, TAG_FLAGS);
}

export function vcsReader(): Reader {
  return Reader.create((start, end) => readHeadOfTag(start, end, true), readTailOfTag, TAG_FLAGS);
}

function readHeadOfTag(start: usize, end: usize, isVcs: bool): usize {
  const rest = skipTriple(start + <usize>isV(byteAt(start, end)), end);
  const isWhole = rest !== FAILED && byteAt(rest, end) === HYPHEN && skipIdentifier(rest, end, DOT) === end;
  return isWhole ? takeTriple(rest) : finishHead(readTagHead(beginStep(start, end), isVcs));
}

function readTailOfTag(start: usize, end: usize): bool {
  return finishTail(readTail(beginStep(start, end)), true);
}

export function lenientReader(): Reader {
  return Reader.create(
    (start, end) => {
      const version = lenient.findVersion(beginStep(start, end));
      const rest = version < 0 ? FAILED : skipTriple(start + version, end);
      return rest !== FAILED ? takeTriple(rest) : finishHead(lenient.readHead(0));
    },
    (start, end) => {
      const suffix = lenient.readLaterSegments(beginStep(start, end));
      return suffix >= 0 && finishWithBuild(lenient.readTail(suffix));
    },
    ReaderFlag.Trims | ReaderFlag.ReadsPlainTriples,
  );
}

export function dockerReader(): Reader {
  return Reader.create(
    (start, end) => {
      const rest = skipTriple(start + <usize>isV(byteAt(start, end)), end);
      return rest !== FAILED ? takeTriple(rest) : finishHead(docker.readHead(beginStep(start, end)));
    },
    (start, end) => {
      const suffix = docker.readLaterSegments(beginStep(start, end));
      return suffix >= 0 && finishWithBuild(docker.readTail(suffix), true);
    },
    ReaderFlag.Trims | ReaderFlag.ReadsPlainTriples | ReaderFlag.HasVariants,
  );
}

export function dottedReader(): Reader {
  return Reader.create(
    (start, end) => {
      const rest = skipTriple(start, end);
      // In 1.2.0x1f the third segment goes on.
      const isWhole = rest !== FAILED && byteAt(rest, end) === DOT;
      return isWhole ? takeTriple(rest) : finishHead(dotted.readHead(beginStep(start, end)));
    },
    (start, end) => {
      const stop = dotted.readLaterSegments(beginStep(start, end));
      return stop >= 0 && finishTail(dotted.readTail(stop));
    },
    ReaderFlag.ReadsPlainTriples,
  );
}

function skipTriple(start: usize, end: usize): usize {
  const length = readTriple(start, end - start);
  return length === 0 ? FAILED : start + length;
}

function takeTriple(rest: usize): usize {
  putTriple(tripleHead);
  return rest;
}
