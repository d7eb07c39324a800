// The schemes that are written once, in src/schemes/portable.

import * as apk from '../../../src/schemes/portable/apk.js';
import * as composer from '../../../src/schemes/portable/composer.js';
import * as cran from '../../../src/schemes/portable/cran.js';
import * as debian from '../../../src/schemes/portable/debian.js';
import * as maven from '../../../src/schemes/portable/maven.js';
import * as nuget from '../../../src/schemes/portable/nuget.js';
import * as pacman from '../../../src/schemes/portable/pacman.js';
import * as pep440 from '../../../src/schemes/portable/pep440.js';
import * as pub from '../../../src/schemes/portable/pub.js';
import * as rpm from '../../../src/schemes/portable/rpm.js';
import * as rubygems from '../../../src/schemes/portable/rubygems.js';
import { Reader, ReaderFlag } from '../reader';
import { beginStep, finishHead, finishTail } from '../reader-api';

const WITH_TRIPLES = ReaderFlag.Trims | ReaderFlag.ReadsPlainTriples;

export function pep440Reader(): Reader {
  return Reader.create(
    (start, end) => finishHead(pep440.readHead(beginStep(start, end))),
    (start, end) => finishTail(pep440.readTail(beginStep(start, end))),
    WITH_TRIPLES,
  );
}

export function debianReader(): Reader {
  return Reader.create(
    (start, end) => finishHead(debian.readHead(beginStep(start, end))),
    (start, end) => finishTail(debian.readTail(beginStep(start, end))),
    ReaderFlag.Trims,
  );
}

export function rpmReader(): Reader {
  return Reader.create(
    (start, end) => finishHead(rpm.readHead(beginStep(start, end))),
    (start, end) => finishTail(rpm.readTail(beginStep(start, end))),
    ReaderFlag.Trims,
  );
}

export function apkReader(): Reader {
  return Reader.create(
    (start, end) => finishHead(apk.readHead(beginStep(start, end))),
    (start, end) => finishTail(apk.readTail(beginStep(start, end))),
    ReaderFlag.Trims,
  );
}

export function mavenReader(): Reader {
  return Reader.create(
    (start, end) => finishHead(maven.readHead(beginStep(start, end))),
    (start, end) => finishTail(maven.readTail(beginStep(start, end))),
    ReaderFlag.Trims,
  );
}

export function rubygemsReader(): Reader {
  return Reader.create(
    (start, end) => finishHead(rubygems.readHead(beginStep(start, end))),
    (start, end) => finishTail(rubygems.readTail(beginStep(start, end))),
    WITH_TRIPLES,
  );
}

export function nugetReader(): Reader {
  return Reader.create(
    (start, end) => finishHead(nuget.readHead(beginStep(start, end))),
    (start, end) => finishTail(nuget.readTail(beginStep(start, end))),
    WITH_TRIPLES,
  );
}

export function composerReader(): Reader {
  return Reader.create(
    (start, end) => finishHead(composer.readHead(beginStep(start, end))),
    (start, end) => finishTail(composer.readTail(beginStep(start, end))),
    WITH_TRIPLES,
  );
}

export function cranReader(): Reader {
  return Reader.create(
    (start, end) => finishHead(cran.readHead(beginStep(start, end))),
    (start, end) => finishTail(cran.readTail(beginStep(start, end))),
    WITH_TRIPLES,
  );
}

export function pacmanReader(): Reader {
  return Reader.create(
    (start, end) => finishHead(pacman.readHead(beginStep(start, end))),
    (start, end) => finishTail(pacman.readTail(beginStep(start, end))),
    ReaderFlag.Trims,
  );
}

export function pubReader(): Reader {
  return Reader.create(
    (start, end) => finishHead(pub.readHead(beginStep(start, end))),
    (start, end) => finishTail(pub.readTail(beginStep(start, end))),
    WITH_TRIPLES,
  );
}
