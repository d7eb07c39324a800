// Divides the groups of --by further, as --by-prefix, --by-major and --by-minor ask.

import { widestSchemeOf } from '../../bulk/latest/schemes.js';
import { type PartExamples, Subgroups } from '../../bulk/subgroups.js';
import type { Grouping } from '../../core/question.js';
import { epochOf, type Parts } from '../../key/parts.js';
import { type Scheme, tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { nameOf } from '../../version/family.js';
import type { Context } from '../job.js';
import type { LatestOptions } from './answer.js';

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
  readonly #schemes: readonly Scheme[];

  constructor({ plan, options: { lineSegments } }: Context<LatestOptions>) {
    // `maven` reads any package's version, and finds its epoch and its first numbers.
    this.#schemes = [widestSchemeOf(plan.reading), ...(plan.schemeSource === 'row' ? (['maven'] as const) : [])];
    const lineOf = (parts: Parts | undefined): string | undefined =>
      parts && `${epochOf(parts)} ${[...parts.segments, 0, 0].slice(0, lineSegments)}`;
    if (plan.grouping.byPrefix)
      this.#prefixes = new Subgroups((text) => this.prefixOf(text), { groups: [], texts: [] });
    if (lineSegments > 0) this.#lines = new Subgroups((text) => lineOf(this.#read(text)), { groups: [], texts: [] });
  }

  #read(text: string): Parts | undefined {
    for (const scheme of text === '' ? [] : this.#schemes) {
      const parts = tryParts(text, scheme);
      if (!(parts instanceof Fault)) return parts;
    }
    return undefined;
  }

  /** The name before a version, or undefined if the text is no version. */
  prefixOf(text: string): string | undefined {
    const parts = this.#read(text);
    return parts && nameOf(parts.prefix);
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
