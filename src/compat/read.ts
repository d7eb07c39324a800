// node-semver's options, and its limits on top of our parser.

import type { Parts } from '../key/parts.js';
import { parseSemver } from '../schemes/semver.js';
import { asFault, Fault } from '../text/error.js';

const MAX_LENGTH = 256;

export interface Options {
  loose?: boolean;
  includePrerelease?: boolean;
  rtl?: boolean;
}

/** A bare boolean means `loose`. */
export type OptionsOrLoose = Options | boolean | null | undefined;

const NONE: Options = /* @__PURE__ */ Object.freeze({});
const LOOSE: Options = /* @__PURE__ */ Object.freeze({ loose: true });

export function toOptions(options: OptionsOrLoose): Options {
  if (!options) return NONE;
  return typeof options === 'object' ? options : LOOSE;
}

// The hyphen is optional, so as in node-semver 1.2.34.5 is read as 1.2.3-4.5.
const LOOSE_VERSION = /^[v=\s]*(\d+\.\d+\.\d+)(?:-?([\da-zA-Z-]+(?:\.[\da-zA-Z-]+)*))?(\+[^+\s]+)?$/;

/** The version that node-semver would read, or why it would not. */
export function tryRead(text: string, isLoose: boolean | undefined): Parts | Fault {
  if (text.length > MAX_LENGTH) return new Fault('too-long', 0, `version is longer than ${MAX_LENGTH} characters`);
  const parts = isLoose ? tryLoose(text.trim()) : trySemver(text.trim());
  if (parts instanceof Fault && parts.code === 'overflow') return new Fault('overflow', 0, `Invalid Version: ${text}`);
  if (parts instanceof Fault || parts.prefix === 'V') return new Fault('no-version', 0, `Invalid Version: ${text}`);
  const { segments } = parts;
  for (let i = 0; i < 3; i++) {
    if (typeof segments[i] === 'bigint')
      return new Fault('overflow', 0, `Invalid ${['major', 'minor', 'patch'][i]} version`);
  }
  return parts;
}

export function read(text: unknown, isLoose: boolean | undefined): Parts {
  if (typeof text !== 'string') throw new TypeError(`Invalid version. Must be a string. Got type "${typeof text}".`);
  const parts = tryRead(text, isLoose);
  if (parts instanceof Fault) throw new TypeError(parts.reason);
  return parts;
}

function trySemver(text: string): Parts | Fault {
  try {
    return parseSemver(text);
  } catch (caught) {
    return asFault(caught);
  }
}

function tryLoose(text: string): Parts | Fault {
  const [, triple = '', label, build = ''] = LOOSE_VERSION.exec(text) ?? [];
  const identifiers = label?.split('.') ?? [];
  const unpadded = (identifier: string): string => identifier.replace(/^0+(?=\d+$)/, '');
  const toSuffix = (items: unknown[]): string => (items.length > 0 ? `-${items.join('.')}` : '');
  const parts = trySemver(triple.split('.').map(unpadded).join('.') + toSuffix(identifiers.map(unpadded)) + build);
  return parts instanceof Fault ? parts : { ...parts, suffix: toSuffix(identifiers.map(toIdentifier)) };
}

/** A numeric identifier is a number if that is exact, and otherwise stays as it was written. */
export function toIdentifier(text: string): string | number {
  return /^\d+$/.test(text) && Number(text) < Number.MAX_SAFE_INTEGER ? Number(text) : text;
}
