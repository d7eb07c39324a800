// Orders rows of equal precedence by their text alone, so that their order in the input does not matter.

import { compareValues } from '../../key/order.js';
import { Trait } from '../../key/traits.js';
import { tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { nameOf, prefixOf } from '../../version/family.js';

const MOST_PREFERENCES = 1 << 16;

/** Each row's text is fetched once, and read only as far as it is needed. */
export class Spellings {
  #texts: (string | undefined)[] | undefined;
  #preferences: (string | undefined)[] | undefined;
  #prefixLengths: Uint16Array | undefined;
  readonly #known = new Map<string, string>();

  constructor(
    private readonly read: (row: number) => string,
    private readonly profiles: Uint32Array,
  ) {}

  /** Negative if the first of two rows of one rank is to be preferred. */
  readonly compare = (row: number, other: number): number => {
    if (this.profiles[row] & this.profiles[other] & Trait.PlainTriple) return 0;
    const a = this.#textOf(row);
    const b = this.#textOf(other);
    if (a === b) return 0;
    return compareValues(this.#preferenceOf(other), this.#preferenceOf(row)) || b.length - a.length || (b < a ? -1 : 1);
  };

  /** What stands before the version of a row that `vcs` reads. */
  prefixOf(row: number): string {
    const text = this.#textOf(row).trimStart();
    this.#prefixLengths ??= new Uint16Array(this.profiles.length);
    this.#prefixLengths[row] ||= prefixOf(text).length;
    return text.slice(0, this.#prefixLengths[row]);
  }

  #textOf(row: number): string {
    this.#texts ??= new Array(this.profiles.length);
    this.#texts[row] ??= this.read(row);
    return this.#texts[row];
  }

  #preferenceOf(row: number): string {
    this.#preferences ??= new Array(this.profiles.length);
    this.#preferences[row] ??= this.#findPreference(row);
    return this.#preferences[row];
  }

  #findPreference(row: number): string {
    const [text, profile] = [this.#textOf(row), this.profiles[row]];
    // Of a name that is no stage, only the last character bears on how the version is read.
    const prefix = (profile & (Trait.Prefixed | Trait.Prerelease)) === Trait.Prefixed ? this.prefixOf(row) : '';
    const key = nameOf(prefix) === '' ? text : `\0${profile}${text.trimStart().slice(prefix.length - 1)}`;
    if (this.#known.size === MOST_PREFERENCES) this.#known.clear();
    return this.#known.get(key) ?? (this.#known.set(key, preferenceOf(text)).get(key) as string);
  }
}

/** The higher is preferred: by build metadata, then for having no name, then for having no suffix. */
function preferenceOf(text: string): string {
  const parts = tryParts(text, 'vcs');
  return parts instanceof Fault ? '' : parts.key + Number(nameOf(parts.prefix) === '') + Number(parts.suffix === '');
}
