// Package URLs: pkg:type/namespace/name@version?qualifiers#subpath

import { findScheme } from '../schemes/index.js';
import { isDistribution } from './ecosystem.js';

/** A package as OSV would name it. */
export interface PackageId {
  readonly ecosystem: string;
  readonly name: string;
  readonly version: string;
  /** The package that a distribution built it from, with that one's version. */
  readonly source?: SourcePackage | undefined;
}

export type SourcePackage = Pick<PackageId, 'name' | 'version'>;

/** The @ of an npm scope should be encoded, but often is not. So only one after the last slash opens the version. */
const PURL = /^pkg:\/*([a-z][\w.+-]*)\/+((?:[^?#]*\/)?[^/?#@]+)\/*(?:@([^?#]*))?(?:\?([^#]*))?(?:#.*)?$/is;
/** The namespace of these types is a vendor, and no part of the name. */
const OF_DISTRIBUTIONS = ['deb', 'rpm', 'apk', 'alpm'];
const CODE_NAMES = new Map(
  Object.entries({
    ...{ stretch: '9', buster: '10', bullseye: '11', bookworm: '12', trixie: '13', forky: '14' },
    ...{ xenial: '16.04', bionic: '18.04', focal: '20.04', jammy: '22.04', noble: '24.04', resolute: '26.04' },
  }),
);

/** Undefined for any other text. */
export function readPurl(text: string): PackageId | undefined {
  const match = PURL.exec(text);
  if (!match) return undefined;
  const [type, path, version] = [match[1].toLowerCase(), decode(match[2]), decode(match[3] ?? '')];
  if (type === 'maven') return { ecosystem: type, name: path.replace(/\/(?=[^/]*$)/, ':'), version };
  if (!OF_DISTRIBUTIONS.includes(type)) return { ecosystem: type === 'docker' ? 'oci' : type, name: path, version };

  const qualifier = (key: string): string =>
    decode(new RegExp(`(?:^|&)${key}=([^&]*)`, 'i').exec(match[4] ?? '')?.[1] ?? '');
  const [name, vendor = ''] = path.split('/').reverse();
  const distro = qualifier('distro').toLowerCase();
  const release = CODE_NAMES.get(distro.replace(/.*-/, '')) ?? /(?:^|-)v?(\d+(?:\.\d+)*)$/.exec(distro)?.[1];
  const ecosystem = isDistribution(vendor, findScheme(type)) ? vendor + (release ? `:${release}` : '') : type;
  const epoch = version !== '' && !version.includes(':') ? qualifier('epoch') : '';
  const id = { ecosystem, name, version: epoch === '' ? version : `${epoch}:${version}` };
  return { ...id, source: readUpstream(qualifier('upstream'), id.version) };
}

/** Scanners write openssl, or openssl@3.0.11-1, or openssl-3.0.7-27.el9.src.rpm. */
function readUpstream(upstream: string, ownVersion: string): SourcePackage | undefined {
  if (upstream === '') return undefined;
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

/** A package by its URL, and by the name and version that stand beside that, either of which may be empty. */
export function withOwnFields(id: PackageId, name: string, version: string): PackageId {
  const isGo = id.ecosystem === 'golang';
  // Some tools write a Go module's URL in lower case, or move the end of its path to the subpath.
  const fullName = isGo && name.toLowerCase().startsWith(id.name.toLowerCase()) ? name : id.name;
  const written = version === '' || id.version.endsWith(`:${version}`) ? id.version : version;
  return { ...id, name: fullName, version: isGo && fullName === 'stdlib' ? fromGoRelease(written) : written };
}

/** Go's advisories write go1.21rc2 as 1.21.0-rc.2. */
function fromGoRelease(version: string): string {
  const [, line, patch = '.0', stage, number] = /^(?:go)?(1\.\d+)(\.\d+)?(?:(beta|rc)(\d+))?$/.exec(version) ?? [];
  return line === undefined ? version : line + patch + (stage ? `-${stage}.${number}` : '');
}
