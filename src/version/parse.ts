import { MAX_VERSION_LENGTH } from '../key/limits.js';
import { readParts } from '../schemes/errors.js';
import { DESCRIPTORS, type Scheme, tryParts } from '../schemes/index.js';
import { Fault } from '../text/error.js';
import { type Index, type OptionsOrScheme, optionsOf, type SchemeOptions, schemeOf } from './options.js';
import { toVersion, type Version } from './version.js';

/** The options of `parse`, `tryParse` and `isValid`. */
export interface ParseOptions extends SchemeOptions {
  /** Drop characters that the scheme has no use for, then read what is left. */
  scrub?: boolean | undefined;
}

/**
 * Reads a version, or throws a `VersionError` that says what was expected and where.
 *
 * @example
 * parse('v1.4.2-rc.1').minor; // => 4
 * parse('3.14-slim', 'tag').variant; // => 'slim'
 */
export function parse(text: string, options?: OptionsOrScheme<ParseOptions> | Index): Version {
  const [written, scheme] = prepare(text, optionsOf<ParseOptions>(options));
  return toVersion(readParts(written, scheme), scheme, written);
}

/** Reads a version, or returns undefined. */
export function tryParse(text: unknown, options?: OptionsOrScheme<ParseOptions> | Index): Version | undefined {
  const [written, scheme] = prepare(text, optionsOf<ParseOptions>(options));
  const parts = tryParts(written, scheme);
  return parts instanceof Fault ? undefined : toVersion(parts, scheme, written as string);
}

/**
 * Whether a value is the text of a version.
 *
 * @example
 * ['1.2.0', '1.2', 'main'].filter(isValid); // => ['1.2.0']
 * isValid('1.2', 'tag'); // => true
 */
export function isValid(text: unknown, options?: OptionsOrScheme<ParseOptions> | Index): boolean {
  return !(tryParts(...prepare(text, optionsOf<ParseOptions>(options))) instanceof Fault);
}

function prepare<Input>(text: Input, options: ParseOptions): [written: Input | string, scheme: Scheme] {
  const scheme = schemeOf(options);
  const isScrubbed = options.scrub && typeof text === 'string' && text.length <= MAX_VERSION_LENGTH;
  return [isScrubbed ? DESCRIPTORS[scheme].scrub(text) : text, scheme];
}
