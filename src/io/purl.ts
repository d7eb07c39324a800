// Package URLs: pkg:type/namespace/name@version?qualifiers#subpath. purl-types.ts says what each type means.

import { PurlPart } from '../core/copied-records.js';
import { memoized } from '../text/memoized.js';
import { type Ecosystem, isDistribution, releaseIn, toEcosystem } from './ecosystem.js';
import { PURL_TYPES, type PurlParts, type PurlType } from './purl-types.js';

/** A package as OSV would name it. */
export interface PackageId {
  readonly type: PurlType;
  readonly ecosystem: string;
  readonly name: string;
  readonly version: string;
  readonly origin?: Origin | undefined;
}

/**
 * The package that another's code comes from, such as the one that a distribution built it from. If its version is
 * empty, it has the other's.
 */
export interface Origin extends Pick<PackageId, 'name' | 'version'> {
  /** Whether the input names it as a source package. Where it names none, a package is taken for its own. */
  readonly isStated?: boolean;
}

/** The @ of an npm scope should be encoded, but often is not. So only one after the last slash opens the version. */
const PURL = /^pkg:\/*([a-z][\w.+-]*)\/+((?:[^?#]*\/)?[^/?#@]+)\/*(?:@([^?#]*))?(?:\?([^#]*))?(?:#(.*))?$/is;
const USUAL_TYPE: PurlType = {};

const patternOf = memoized((key: string) => new RegExp(`(?:^|&)${key}=([^&]*)`, 'i'));

/** Reads a package URL, or returns undefined if the text is none. */
export function readPurl(text: string): PackageId | undefined {
  const match = PURL.exec(text);
  if (!match) return undefined;
  const [, written, encoded, version = '', qualifiers, subpath = ''] = match;
  // Some tools encode the slash after the namespace.
  const path = decode(encoded);
  const slash = path.lastIndexOf('/');
  const type = PURL_TYPES.get(written.toLowerCase()) ?? USUAL_TYPE;
  const ecosystem = type.ecosystem ?? written.toLowerCase();
  const parts: PurlParts = {
    namespace: path.slice(0, Math.max(slash, 0)),
    name: path.slice(slash + 1),
    version: decode(version),
    subpath: subpath && decode(subpath).split('/').filter(Boolean).join('/'),
    qualifier: (key) => (qualifiers ? decode(patternOf(key).exec(qualifiers)?.[1] ?? '') : ''),
  };
  if (type.namespace === 'vendor') return ofDistribution(type, ecosystem, parts);

  const hasNamespace = slash >= 0 && type.namespace !== 'ignored';
  const joined = hasNamespace ? parts.namespace + (type.namespace ?? '/') + parts.name : parts.name;
  const own = type.qualify?.(joined, parts) ?? { name: type.nameOf?.(joined) ?? joined, version: parts.version };
  const origin = type.mayEndInSubpath && parts.subpath ? { ...own, name: `${own.name}/${parts.subpath}` } : undefined;
  return { type, ecosystem, name: own.name, version: own.version, origin };
}

function ofDistribution(type: PurlType, family: string, { namespace, name, version, qualifier }: PurlParts): PackageId {
  const epoch = version !== '' && !version.includes(':') ? qualifier('epoch') : '';
  const full = epoch === '' ? version : `${epoch}:${version}`;
  const source = type.sources?.map(qualifier).find(Boolean);
  const sourceVersion = qualifier('sourceversion');
  const isStated = Boolean(source || sourceVersion) || /^(?:source|src)$/.test(qualifier('arch'));
  // Docker's own tools have it in two qualifiers.
  const distro = qualifier('distro') || `${qualifier('os_distro')}-${qualifier('os_version')}`;
  const ecosystem = distributionOf(`${family}/${namespace.slice(namespace.lastIndexOf('/') + 1)}/${distro}`);
  return { type, ecosystem, name, version: full, origin: readSource(source ?? name, sourceVersion || full, isStated) };
}

/**
 * From family/vendor/distro, the debian:12 that OSV would write. A vendor that is no distribution may build for the one
 * in `distro`. If that names none either, the package may be of any.
 */
const distributionOf = memoized((key: string): string => {
  const [, family, vendor, distro] = /^(.*?)\/(.*?)\/(.*)$/s.exec(key) as RegExpExecArray;
  const names = [vendor, distro.replace(/-[^-]*$/, ''), family];
  const name = names.find((each) => isDistribution(each, toEcosystem(family).scheme));
  const release = name && releaseIn(name, distro);
  return release ? `${name}:${release}` : (name ?? family);
});

/** Scanners write openssl, or openssl@3.0.11-1, or openssl-3.0.7-27.el9.src.rpm. */
function readSource(source: string, usualVersion: string, isStated: boolean): Origin {
  const [, file, built] = /^(.+)-([^-]+-[^-]+)\.(?:no)?src\.rpm$/.exec(source) ?? [];
  if (file !== undefined) return { name: file, version: usualVersion.replace(/[^:]*$/, () => built), isStated };
  const [name, version = usualVersion] = source.split('@');
  return { name, version, isStated };
}

/** A percent sign that opens no valid code stays as it is. */
function decode(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/**
 * How much `readPurl` must see of a URL that starts with this pkg:type/, since it would not give the rest as it is. The
 * second is for one that has qualifiers.
 */
export function partsToRead(start: string): readonly [plain: PurlPart, qualified: PurlPart] {
  const written = /^pkg:([a-z][\w.+-]*)\/$/i.exec(start)?.[1].toLowerCase();
  const { namespace, nameOf, qualify } = PURL_TYPES.get(written ?? '') ?? USUAL_TYPE;
  if (written === undefined || namespace === 'vendor') return [PurlPart.Whole, PurlPart.Whole];
  const plain = namespace || nameOf ? PurlPart.Package : PurlPart.Type;
  return [plain, qualify ? PurlPart.Whole : plain];
}

const inLowerCaseToo = memoized((ecosystem: Ecosystem): Ecosystem => ({ ...ecosystem, mayBeLowerCased: true }));

export function ecosystemOfPurl({ type, ecosystem }: PackageId): Ecosystem {
  return type.case === 'lost' ? inLowerCaseToo(toEcosystem(ecosystem)) : toEcosystem(ecosystem);
}

/** Combines a package URL with the name and version that stand beside it in the row. Either of those may be empty. */
export function withOwnFields(id: PackageId, name: string, version: string): PackageId {
  // The name beside it may have the case that the URL lost, or all of a Go module's path. Otherwise it is for display.
  const isSame = (other = ''): boolean => name !== '' && other.toLowerCase() === name.toLowerCase();
  const hasSubpath = id.type.mayEndInSubpath && isSame(id.origin?.name);
  const fullName = hasSubpath || (id.type.case !== 'ignored' && isSame(id.name)) ? name : id.name;
  const isDigest = id.type.qualify !== undefined && version.includes(':');
  const written = version === '' || isDigest || id.version.endsWith(`:${version}`) ? id.version : version;
  const usual = id.ecosystem === 'golang' && fullName === 'stdlib' ? fromGoRelease(written) : written;
  if (fullName === id.name && usual === id.version) return id;
  const origin = id.origin?.version === id.version ? { ...id.origin, version: usual } : id.origin;
  // Its case may also be only for display, so `match` tries the URL's name as well.
  const fromUrl = fullName === id.name ? undefined : { name: id.name, version: '' };
  return { ...id, name: fullName, version: usual, origin: hasSubpath ? undefined : (origin ?? fromUrl) };
}

/** Go's advisories write go1.21rc2 as 1.21.0-rc.2. */
function fromGoRelease(version: string): string {
  const [, line, patch = '.0', stage, number] = /^(?:go)?(1\.\d+)(\.\d+)?(?:(beta|rc)(\d+))?$/.exec(version) ?? [];
  return line === undefined ? version : line + patch + (stage ? `-${stage}.${number}` : '');
}
