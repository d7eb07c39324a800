import { Fault } from './error.js';
import { MAX_VERSION_LENGTH } from './parts.js';
import { readParts, type Scheme, type SchemeOptions, schemeOf, tryParts } from './scheme.js';
import { scrubDotted } from './schemes/dotted.js';
import { toVersion, type Version } from './version.js';

export interface ParseOptions extends SchemeOptions {
  /** Drop characters that the scheme has no use for, then read what is left. */
  scrub?: boolean;
}

/** Reads a version, or throws a `VersionError` that says what was expected and where. */
export function parse(text: string, options?: ParseOptions): Version {
  const scheme = schemeOf(options);
  const source = options?.scrub ? scrub(text, scheme) : text;
  return toVersion(readParts(source, scheme), scheme, source);
}

/** Reads a version, or returns undefined. */
export function tryParse(text: unknown, options?: ParseOptions): Version | undefined {
  const scheme = schemeOf(options);
  const source = options?.scrub ? scrub(text, scheme) : text;
  const parts = tryParts(source, scheme);
  return parts instanceof Fault ? undefined : toVersion(parts, scheme, source as string);
}

export function isValid(text: unknown, options?: ParseOptions): boolean {
  return tryParse(text, options) !== undefined;
}

function scrub<Input>(text: Input, scheme: Scheme): Input | string {
  if (typeof text !== 'string' || text.length > MAX_VERSION_LENGTH) return text;
  if (scheme === 'dotted') return scrubDotted(text);
  return text.replace(scheme === 'lenient' || scheme === 'docker' ? /[^\w .+/@:-]/g : /[^\da-z.+-]/gi, '');
}
