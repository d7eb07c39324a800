// Divides the groups of --by further, as --by-prefix, --by-major and --by-minor ask.

import { widestSchemeOf } from '../../bulk/latest/schemes.js';
import type { ListScheme } from '../../bulk/query.js';
import { type PartExamples, Subgroups } from '../../bulk/subgroups.js';
import type { Grouping } from '../../core/question.js';
import { epochOf, type Parts } from '../../key/parts.js';
import { readParts } from '../../schemes/index.js';
import { nameOf } from '../../version/family.js';
import { isValid } from '../../version/parse.js';
import type { LatestArgs } from '../commands/latest.js';

/** A row's version, or nothing if it holds none. */
type VersionReader = (row: number) => string;

/** How one Divider numbered its parts, as plain data. */
export interface SubgroupExamples {
  readonly prefixes: PartExamples | undefined;
  readonly lines: PartExamples | undefined;
}

export class Divider {
  readonly #prefixes: Subgroups | undefined;
  readonly #lines: Subgroups | undefined;

  constructor({ byPrefix, lineSegments, namesSchemes }: LatestArgs, reading: ListScheme) {
    const widest = widestSchemeOf(reading);
    // `maven` reads any package's version, and finds its epoch and its first numbers.
    const read = (text: string): Parts => readParts(text, namesSchemes && !isValid(text, widest) ? 'maven' : widest);
    const by = (labelOf: (parts: Parts) => string): Subgroups =>
      new Subgroups((text) => (text === '' ? undefined : labelOf(read(text))), { groups: [], texts: [] });
    if (byPrefix) this.#prefixes = by(({ prefix }) => nameOf(prefix));
    if (lineSegments > 0)
      this.#lines = by((parts) => `${epochOf(parts)} ${[...parts.segments, 0, 0].slice(0, lineSegments)}`);
  }

  /** Whether it needs the rows' versions. */
  get divides(): boolean {
    return this.#prefixes !== undefined || this.#lines !== undefined;
  }

  get examples(): SubgroupExamples {
    return { prefixes: this.#prefixes?.examples, lines: this.#lines?.examples };
  }

  /** The packages, and the groups that each get an answer: the packages themselves, or their release lines. */
  divide(byCells: Grouping, textOf: VersionReader): { packages: Grouping; groups: Grouping } {
    const packages = this.#prefixes?.split(byCells[0], textOf) ?? byCells;
    return { packages, groups: this.intoLines(packages, textOf) };
  }

  intoLines(packages: Grouping, textOf: VersionReader): Grouping {
    return this.#lines?.split(packages[0], textOf) ?? packages;
  }

  /** The package of each group, or undefined if each group is a package. */
  get packageOfGroups(): readonly number[] | undefined {
    return this.#lines?.examples?.groups;
  }

  /**
   * Maps the groups of another thread's Divider to this one's. `byCells` maps the groups that the other started from.
   */
  adopt(byCells: Grouping, { prefixes, lines }: SubgroupExamples): Grouping {
    const renumber = (wholes: Grouping, parts: Subgroups | undefined, examples: PartExamples | undefined): Grouping =>
      parts && examples
        ? parts.split(
            Uint32Array.from(examples.groups, (group) => wholes[0][group]),
            (part) => examples.texts[part],
          )
        : wholes;
    return renumber(renumber(byCells, this.#prefixes, prefixes), this.#lines, lines);
  }
}
