import { MAX_VERSION_LENGTH } from '../key/limits.js';
import { readParts } from '../schemes/errors.js';
import { DESCRIPTORS, type Scheme, type SchemeName, tryParts } from '../schemes/index.js';
import { Fault } from '../text/error.js';
import { optionsOf, type SchemeOptions, schemeOf } from './options.js';
import { toVersion, type Version } from './version.js';

export interface ParseOptions extends SchemeOptions {
  /** Drop characters that the scheme has no use for, then read what is left. */
  scrub?: boolean | undefined;
}

/** Reads a version, or throws a `VersionError` that says what was expected and where. */
export function parse(text: string, options?: ParseOptions | SchemeName): Version {
  const [written, scheme] = prepare(text, optionsOf(options));
  return toVersion(readParts(written, scheme), scheme, written);
}

/** Reads a version, or returns undefined. */
export function tryParse(text: unknown, options?: ParseOptions | SchemeName): Version | undefined {
  const [written, scheme] = prepare(text, optionsOf(options));
  const parts = tryParts(written, scheme);
  return parts instanceof Fault ? undefined : toVersion(parts, scheme, written as string);
}

export function isValid(text: unknown, options?: ParseOptions | SchemeName): boolean {
  return !(tryParts(...prepare(text, optionsOf(options))) instanceof Fault);
}

function prepare<Input>(text: Input, options: ParseOptions): [written: Input | string, scheme: Scheme] {
  const scheme = schemeOf(options);
  const isScrubbed = options.scrub && typeof text === 'string' && text.length <= MAX_VERSION_LENGTH;
  return [isScrubbed ? DESCRIPTORS[scheme].scrub(text) : text, scheme];
}
