// Package URLs: pkg:type/namespace/name@version?qualifiers#subpath

import { PurlPart } from '../core/copied-records.js';
import { memoized } from '../text/memoized.js';
import { isDistribution, toEcosystem } from './ecosystem.js';

/** A package as OSV would name it. */
export interface PackageId {
  readonly ecosystem: string;
  readonly name: string;
  readonly version: string;
  /** The package that a distribution built it from, with that one's version. */
  readonly origin?: Origin | undefined;
}

export type Origin = Pick<PackageId, 'name' | 'version'>;

/** The @ of an npm scope should be encoded, but often is not. So only one after the last slash opens the version. */
const PURL = /^pkg:\/*([a-z][\w.+-]*)\/+((?:[^?#]*\/)?[^/?#@]+)\/*(?:@([^?#]*))?(?:\?([^#]*))?(?:#.*)?$/is;
/** The namespace of these types is a vendor, and no part of the name. */
const OF_DISTRIBUTIONS = ['deb', 'rpm', 'apk', 'alpm'];
const QUALIFIERS = {
  distro: /(?:^|&)distro=([^&]*)/i,
  epoch: /(?:^|&)epoch=([^&]*)/i,
  upstream: /(?:^|&)upstream=([^&]*)/i,
};
const CODE_NAMES = new Map(
  Object.entries({
    ...{ stretch: '9', buster: '10', bullseye: '11', bookworm: '12', trixie: '13', forky: '14' },
    ...{ xenial: '16.04', bionic: '18.04', focal: '20.04', jammy: '22.04', noble: '24.04', resolute: '26.04' },
  }),
);

/** Reads a package URL, or returns undefined if the text is none. */
export function readPurl(text: string): PackageId | undefined {
  const match = PURL.exec(text);
  if (!match) return undefined;
  const type = match[1].toLowerCase();
  const path = decode(match[2]);
  const version = decode(match[3] ?? '');
  if (type === 'maven') return { ecosystem: type, name: path.replace(/\/(?=[^/]*$)/, ':'), version };
  if (!OF_DISTRIBUTIONS.includes(type)) return { ecosystem: type === 'docker' ? 'oci' : type, name: path, version };

  const qualifier = (key: keyof typeof QUALIFIERS): string =>
    match[4] ? decode(QUALIFIERS[key].exec(match[4])?.[1] ?? '') : '';
  const slash = path.lastIndexOf('/');
  const vendor = slash < 0 ? '' : path.slice(path.lastIndexOf('/', slash - 1) + 1, slash);
  const ecosystem = isDistribution(vendor, toEcosystem(type).scheme) ? vendor + releaseOf(qualifier('distro')) : type;
  const epoch = version !== '' && !version.includes(':') ? qualifier('epoch') : '';
  const full = epoch === '' ? version : `${epoch}:${version}`;
  const name = path.slice(slash + 1);
  return { ecosystem, name, version: full, origin: readUpstream(qualifier('upstream') || name, full) };
}

/** How much `readPurl` must see of a URL that starts with this pkg:type/, since it would not give the rest as it is. */
export function partToRead(start: string): PurlPart {
  const type = /^pkg:([a-z][\w.+-]*)\/$/i.exec(start)?.[1].toLowerCase();
  if (type === undefined || OF_DISTRIBUTIONS.includes(type)) return PurlPart.Whole;
  return type === 'maven' ? PurlPart.Package : PurlPart.Type;
}

/** The `:12` that OSV writes for debian-12 or bookworm, or nothing. */
const releaseOf = memoized((distro: string): string => {
  const name = distro.toLowerCase();
  const release = CODE_NAMES.get(name.replace(/.*-/, '')) ?? /(?:^|-)v?(\d+(?:\.\d+)*)$/.exec(name)?.[1];
  return release ? `:${release}` : '';
});

/** Scanners write openssl, or openssl@3.0.11-1, or openssl-3.0.7-27.el9.src.rpm. */
function readUpstream(upstream: string, ownVersion: string): Origin {
  const [, file, built] = /^(.+)-([^-]+-[^-]+)\.src\.rpm$/.exec(upstream) ?? [];
  if (file !== undefined) return { name: file, version: ownVersion.replace(/[^:]*$/, () => built) };
  const [name, version = ownVersion] = upstream.split('@');
  return { name, version };
}

/** A percent sign that opens no valid code stays as it is. */
function decode(text: string): string {
  try {
    return text.includes('%') ? decodeURIComponent(text) : text;
  } catch {
    return text;
  }
}

/** Combines a package URL with the name and version that stand beside it in the row. Either of those may be empty. */
export function withOwnFields(id: PackageId, name: string, version: string): PackageId {
  const isGo = id.ecosystem === 'golang';
  // Some tools write a URL in lower case, or move the end of a Go module's path to the subpath.
  const compared = isGo ? name.slice(0, id.name.length) : name;
  const fullName = compared !== '' && compared.toLowerCase() === id.name.toLowerCase() ? name : id.name;
  const written = version === '' || id.version.endsWith(`:${version}`) ? id.version : version;
  const usual = isGo && fullName === 'stdlib' ? fromGoRelease(written) : written;
  if (fullName === id.name && usual === id.version) return id;
  const origin = id.origin?.version === id.version ? { ...id.origin, version: usual } : id.origin;
  return { ...id, name: fullName, version: usual, origin };
}

/** Go's advisories write go1.21rc2 as 1.21.0-rc.2. */
function fromGoRelease(version: string): string {
  const [, line, patch = '.0', stage, number] = /^(?:go)?(1\.\d+)(\.\d+)?(?:(beta|rc)(\d+))?$/.exec(version) ?? [];
  return line === undefined ? version : line + patch + (stage ? `-${stage}.${number}` : '');
}
