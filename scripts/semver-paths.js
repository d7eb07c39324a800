// node-semver's deep paths, such as `semver/functions/gt`, as small modules over the drop-in's entry point.

import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';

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

/** The paths that have several exports, each with the name that it has in the entry point. */
const GROUPS = {
  'classes/index': Object.fromEntries(CLASSES.map((name) => [name, name])),
  'internal/identifiers': { compareIdentifiers: 'compareIdentifiers', rcompareIdentifiers: 'rcompareIdentifiers' },
  'internal/re': { re: 're', safeRe: 'safeRe', src: 'src', t: 'tokens' },
};

const reexport = (from, names) =>
  `export { ${Object.entries(names)
    .map(([name, own]) => `${own} as ${name}`)
    .join(', ')} } from '${from}';`;

/** The texts of a module and of its declarations, for one export, for a group, and for every export. */
const FORMATS = {
  esm: {
    single: (from, name) => Array(2).fill(reexport(from, { default: name })),
    group: (from, names, path) =>
      Array(2).fill(`${reexport(from, names)}\nexport * as default from './${basename(path)}.js';`),
    whole: (from) => Array(2).fill(`export * from '${from}';\nexport { default } from '${from}';`),
  },
  cjs: {
    single: (from, name) => [
      `module.exports = require('${from}').${name};`,
      `import { ${name} } from '${from}';\nexport = ${name};`,
    ],
    group: (from, names) => [
      Object.entries(names)
        .map(([name, own]) => `exports.${name} = require('${from}').${own};`)
        .join('\n'),
      reexport(from, names),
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
  const { single, group, whole } = FORMATS[format];
  const fromBelow = entry.startsWith('.') ? join('..', entry).replaceAll('\\', '/') : entry;
  const modules = [
    ...SINGLES.map(([path, name]) => [path, single(fromBelow, name)]),
    ...Object.entries(GROUPS).map(([path, names]) => [path, group(fromBelow, names, path)]),
    ['preload', whole(entry)],
  ];
  for (const [path, [code, declarations]] of modules) {
    writeText(join(folder, `${path}.${extension}`), code);
    writeText(join(folder, `${path}.d.${extension.replace('js', 'ts')}`), declarations);
  }
}
