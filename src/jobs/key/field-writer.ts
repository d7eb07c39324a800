// Appends fields of their versions to rows. The core writes the key, the flag and the numbers from its packed form.
// That has no text, so a prerelease, a build or a variant is spelled here, once for each family of versions.

import type { CommandCore } from '../../core/command.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Aspect, Dictionary, Labels } from '../../core/dictionary.js';
import { KeyField, type Store } from '../../core/store.js';
import { CellAppender, plainCellStyle } from '../../io/append-cells.js';
import { allRecords, type Batch } from '../../io/batch.js';
import { Trait } from '../../key/traits.js';
import { type Scheme, tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { FIELDS, type FieldName } from '../../version/field-values.js';
import type { Plan } from '../planning/types.js';
import { ownScheme } from '../rows/invalid-rows.js';

const IN_CORE: Readonly<Partial<Record<FieldName, KeyField>>> = {
  major: KeyField.Major,
  minor: KeyField.Minor,
  patch: KeyField.Patch,
  sort_key: KeyField.SortKey,
  is_prerelease: KeyField.IsPrerelease,
};

/** A text, with its cells under the scheme that it was last read under. */
interface Spelled {
  readonly text: string;
  scheme: Scheme | undefined;
  cells: readonly number[];
}

/** The places of some of the fields, and the texts that those are taken from. */
interface FieldGroup {
  readonly places: readonly number[];
  readonly labels: Labels<Spelled>;
}

export class FieldWriter {
  readonly #appender: CellAppender;
  readonly #kinds: readonly KeyField[];
  readonly #groups: readonly FieldGroup[];

  constructor(
    private readonly core: CommandCore,
    private readonly plan: Plan,
    private readonly store: Store,
    private readonly fields: readonly FieldName[],
  ) {
    this.#appender = new CellAppender(core, plan.output);
    this.#kinds = fields.map((name) => IN_CORE[name] ?? KeyField.Text);
    // An ecosystem's scheme may find other numbers in a text that has a name. Under `semver` such a text stays whole.
    const reading = plan.schemeSource === 'row' ? 'semver' : plan.reading;
    const groupOf = (aspect: Aspect, ...kinds: KeyField[]): FieldGroup => ({
      places: [...fields.keys()].filter((place) => kinds.includes(this.#kinds[place])),
      labels: new Labels(new Dictionary(core, aspect, reading), (text) => ({ text, scheme: undefined, cells: [] })),
    });
    this.#groups = [
      groupOf(Aspect.Family, KeyField.Text),
      groupOf(Aspect.Numbers, KeyField.Major, KeyField.Minor, KeyField.Patch),
    ].filter(({ places }) => places.length > 0);
  }

  /** The store must have just the batch's rows. `refused` are those of them that hold no version. */
  write(batch: Batch, rows: Uint32Array, refused: Uint32Array): Iterable<Uint8Array> {
    const { store, fields } = this;
    const [appender, groups, kinds] = [this.#appender, this.#groups, this.#kinds];
    const style = plainCellStyle(this.plan.output.frame);
    if (style && groups.length === 0) return store.keyed(rows, kinds, undefined, style);
    if (appender.clearIfFull()) for (const { labels } of groups) labels.clear();

    const cells = new Uint32Array(fields.length * store.rowCount);
    for (const group of groups)
      this.#spell(group, batch, style ? store.rowsLacking(kinds[group.places[0]]) : allRecords(batch), cells);
    if (style) return store.keyed(rows, kinds, { pieces: cells, texts: appender.texts.pointer }, style);

    this.#spellKeys(cells);
    // A text that is no version may be of a family that is one.
    const nulls = fields.map((_, place) => appender.cell(place, null));
    for (const record of refused) cells.set(nulls, record * fields.length);
    for (let i = 0; rows.length < store.rowCount && i < rows.length; i++)
      cells.copyWithin(i * fields.length, rows[i] * fields.length, (rows[i] + 1) * fields.length);
    return appender.write(batch, rows, cells);
  }

  #spell(group: FieldGroup, batch: Batch, records: Uint32Array, cells: Uint32Array): void {
    const [{ places }, width] = [group, this.fields.length];
    const { numbers, labels } = group.labels.of({ copied: CopiedRecords.of(this.core, batch).keep(records) });
    for (let i = 0; i < records.length; i++) {
      const label = labels[numbers[i]];
      const scheme = ownScheme(batch, records[i]) ?? (this.plan.reading as Scheme);
      if (label.scheme !== scheme) [label.scheme, label.cells] = [scheme, this.#cellsOf(label.text, scheme, places)];
      for (let k = 0; k < places.length; k++) cells[records[i] * width + places[k]] = label.cells[k];
    }
  }

  #cellsOf(text: string, scheme: Scheme, places: readonly number[]): number[] {
    const parts = tryParts(text, scheme);
    return places.map((place) =>
      this.#appender.cell(place, parts instanceof Fault ? null : FIELDS[this.fields[place]].of(parts, scheme)),
    );
  }

  /** The core writes only plain cells, so for JSON and XML it gives the keys and the flags as values. */
  #spellKeys(cells: Uint32Array): void {
    const [{ store }, appender, width] = [this, this.#appender, this.fields.length];
    const [keyPlace, flagPlace] = [KeyField.SortKey, KeyField.IsPrerelease].map((kind) => this.#kinds.indexOf(kind));
    if (keyPlace >= 0) {
      const [keys, cellOf] = [store.sortKeys(), memoized((key: string | null) => appender.cell(keyPlace, key))];
      for (let row = 0; row < keys.length; row++) cells[row * width + keyPlace] = cellOf(keys[row]);
    }
    if (flagPlace >= 0) {
      const [profiles, flags] = [store.profiles(), [false, true].map((flag) => appender.cell(flagPlace, flag))];
      for (let row = 0; row < profiles.length; row++)
        cells[row * width + flagPlace] = flags[profiles[row] & Trait.Prerelease];
    }
  }
}
