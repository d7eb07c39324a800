// node-semver's deep paths, such as `semver/functions/gt`, as small modules over the drop-in's entry point.

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

const CLASSES = ['Comparator', 'Range', 'SemVer'];
const FUNCTIONS =
  `clean cmp coerce compare compareBuild compareLoose diff eq gt gte inc lt lte major minor neq parse patch
  prerelease rcompare rsort satisfies sort truncate valid`.split(/\s+/);
const OF_RANGES = 'gtr intersects ltr maxSatisfying minSatisfying minVersion outside subset toComparators'.split(' ');

const hyphenated = (name) => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`);

/** The one export that each path stands for. */
const SINGLES = [
  ...CLASSES.map((name) => [`classes/${name.toLowerCase()}`, name]),
  ...FUNCTIONS.map((name) => [`functions/${hyphenated(name)}`, name]),
  ...OF_RANGES.map((name) => [`ranges/${hyphenated(name)}`, name]),
  ['ranges/simplify', 'simplifyRange'],
  ['ranges/valid', 'validRange'],
];

/** The texts of a module and of its declarations, for one export, for the classes, and for every export. */
const FORMATS = {
  esm: {
    single: (from, name) => Array(2).fill(`export { ${name} as default } from '${from}';`),
    classes: (from) =>
      Array(2).fill(`export { ${CLASSES.join(', ')} } from '${from}';\nexport * as default from './index.js';`),
    whole: (from) => Array(2).fill(`export * from '${from}';\nexport { default } from '${from}';`),
  },
  cjs: {
    single: (from, name) => [
      `module.exports = require('${from}').${name};`,
      `import { ${name} } from '${from}';\nexport = ${name};`,
    ],
    classes: (from) => [
      CLASSES.map((name) => `exports.${name} = require('${from}').${name};`).join('\n'),
      `export { ${CLASSES.join(', ')} } from '${from}';`,
    ],
    whole: (from) => [`module.exports = require('${from}');`, `import semver = require('${from}');\nexport = semver;`],
  },
};

export function writeText(path, text) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${text}\n`);
}

/** `entry` is a package's name, or a path from `folder`. */
export function writeSemverPaths(folder, format, entry, extension = 'js') {
  const { single, classes, whole } = FORMATS[format];
  const fromBelow = entry.startsWith('.') ? join('..', entry).replaceAll('\\', '/') : entry;
  const modules = [
    ...SINGLES.map(([path, name]) => [path, single(fromBelow, name)]),
    ['classes/index', classes(fromBelow)],
    ['preload', whole(entry)],
  ];
  for (const [path, [code, declarations]] of modules) {
    writeText(join(folder, `${path}.${extension}`), code);
    writeText(join(folder, `${path}.d.${extension.replace('js', 'ts')}`), declarations);
  }
}
