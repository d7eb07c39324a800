// Finds each row's package: its ecosystem, and its name as that ecosystem spells it.

import { indicesWhere } from '../../bulk/pick.js';
import type { CommandCore } from '../../core/command.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Dictionary, Labels } from '../../core/dictionary.js';
import { type Batch, cellEnd, cellStart, recordCount } from '../../io/batch.js';
import { type Ecosystem, ecosystemOfScheme, type NameRule, schemeNumber } from '../../io/ecosystem.js';
import { EditedCells } from '../../io/edited-cells.js';
import { originsOf, type PurlCells } from '../../io/purl-cells.js';
import { Column } from '../../io/schema.js';
import { HYPHEN, isDigit, LETTER_A, LETTER_Z } from '../../text/ascii.js';
import { memoized } from '../../text/memoized.js';

/**
 * The batch with each row's ecosystem. A package URL also gives the name, and the version if no other cell has one.
 * Without `hasVersion`, the first cell is a range.
 */
export function identify(batch: Batch, purls: PurlCells, hasVersion: boolean): Batch {
  const { columns, ecosystemColumns, selection } = batch;
  if (ecosystemColumns.length === 0) return batch;
  let edited: EditedCells | undefined;
  const name = selection.namePlace > 0 ? columns[selection.namePlace] : Column.none;
  const [first, second = first] = ecosystemColumns.map((purl) =>
    purls.read(batch, { purl, name, version: columns[0] }, () => {
      edited ??= new EditedCells(batch);
      const cells = columns.map((column, place) => ({ place, column })).slice(1);
      const isName = ({ place, column }: (typeof cells)[0]): boolean =>
        place === selection.namePlace || column === purl;
      const names = cells.filter(isName).map(({ place }) => place);
      return { edited, names, others: cells.filter((cell) => !isName(cell)), version: hasVersion ? 0 : -1 };
    }),
  );
  const fallback = ecosystemOfScheme(selection.scheme);
  const ecosystems = first.map((label, record) => {
    // A package URL that agrees with the other cell also knows whether its name may have lost its case.
    const { written, ecosystem } =
      label.written === '' || label.written === second[record].written ? second[record] : label;
    return written === '' ? fallback : ecosystem;
  });
  return {
    ...(edited?.finish() ?? batch),
    ecosystems,
    origins: originsOf(second) ?? originsOf(first) ?? batch.origins,
  };
}

/** Spells names by their ecosystems' rules, which see each distinct name only once. */
export class NameSpeller {
  readonly #names: Labels<{ readonly name: string; rule?: NameRule; normal?: string }>;

  constructor(private readonly core: CommandCore) {
    this.#names = new Labels(new Dictionary(core), (name) => ({ name, rule: undefined, normal: undefined }));
  }

  /** The batch with the names at one place spelled by one rule. Place 0 has no names. */
  respelled(batch: Batch, place: number, rule: NameRule | null): Batch {
    return place > 0 && rule ? this.respell(batch, new EditedCells(batch), place, () => rule).finish() : batch;
  }

  /** The batch with its versions spelled by a rule. */
  withVersions(batch: Batch, rule: NameRule): Batch {
    return this.respell(batch, new EditedCells(batch), 0, () => rule).finish();
  }

  /** Sets in `edited` the names at one place in a batch's `columns`. */
  respell(batch: Batch, edited: EditedCells, place: number, ruleOf: (record: number) => NameRule | null): EditedCells {
    const column = batch.columns[place];
    const records = indicesWhere(
      recordCount(batch),
      (record) =>
        ruleOf(record) !== null &&
        (place === 0 || !isPlainName(batch.bytes, cellStart(batch, record, column), cellEnd(batch, record, column))),
    );
    if (records.length === 0) return edited;
    const { numbers, labels } = this.#names.of({ copied: CopiedRecords.of(this.core, batch).keep(records), column });
    for (let i = 0; i < records.length; i++) {
      const label = labels[numbers[i]];
      const rule = ruleOf(records[i]) as NameRule;
      if (label.rule !== rule) [label.rule, label.normal] = [rule, rule(label.name)];
      if (label.normal !== label.name) edited.setText(records[i], place, label.normal as string);
    }
    return edited;
  }
}

/** Small letters, digits and single hyphens, which no ecosystem would spell otherwise. */
function isPlainName(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    const isPlain = (byte >= LETTER_A && byte <= LETTER_Z) || isDigit(byte);
    if (!isPlain && (byte !== HYPHEN || bytes[at + 1] === HYPHEN)) return false;
  }
  return true;
}

export function ecosystemOf({ ecosystems, selection }: Batch, record: number): Ecosystem {
  return ecosystems?.[record] ?? ecosystemOfScheme(selection.scheme);
}

const cellOf = memoized((ecosystem: Ecosystem) => `${ecosystem.key}\0${String.fromCharCode(schemeNumber(ecosystem))}`);

/**
 * The batch with one more cell to group by, which has the row's ecosystem. Its last byte is the number of the row's
 * scheme, and so is the last byte of the key of its group. With `readsEach`, the core reads the row under that scheme.
 */
export function withEcosystemCell(batch: Batch, readsEach: boolean, edited: EditedCells): Batch {
  let [last, cell]: [Ecosystem?, string?] = [];
  for (let record = 0, count = recordCount(batch); record < count; record++) {
    const ecosystem = ecosystemOf(batch, record);
    if (ecosystem !== last) {
      last = ecosystem;
      cell = cellOf(ecosystem);
    }
    edited.setShared(record, batch.columns.length, cell as string);
  }
  return { ...edited.finish(), schemeColumn: readsEach ? batch.columns.length : undefined };
}
