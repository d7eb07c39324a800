// Finds the rows that --keep-since keeps. Each distinct date is read only once.

import { isPlaceholder } from '../../bulk/obsolete/images.js';
import { indicesWhere } from '../../bulk/pick.js';
import type { CommandCore } from '../../core/command.js';
import { CopiedRecords } from '../../core/copied-records.js';
import { Dictionary, Labels } from '../../core/dictionary.js';
import { type Batch, cellText, recordCount } from '../../io/batch.js';
import { DATE_FORMS, readDate } from '../../io/dates.js';
import { BadRow } from '../../io/failure.js';
import { quote } from '../../text/error.js';

/**
 * Tools write the start of the year 1 or of 1970 for no date, and reproducible builds that of 1980 with a second more.
 */
const LAST_PLACEHOLDER = Date.UTC(1980, 0, 1, 0, 0, 1);

/** Of a row's several dates, the one that is latest in this list decides. */
enum Age {
  None,
  Old,
  Young,
  Unreadable,
}

export class YoungRows {
  readonly #ages: Labels<Age>;

  constructor(
    private readonly core: CommandCore,
    private readonly since: number,
  ) {
    this.#ages = new Labels(new Dictionary(core), (text) => this.#ageOf(text));
  }

  /** The records that are not known to be older. */
  among(batch: Batch): Uint32Array {
    const ages = new Uint8Array(recordCount(batch));
    const add = (record: number, age: Age, textOf: (record: number) => string): void => {
      if (age === Age.Unreadable) throw unreadable(batch, record, textOf(record));
      ages[record] = Math.max(ages[record], age);
    };
    let copied: CopiedRecords | undefined;
    for (const column of batch.dateColumns) {
      copied ??= CopiedRecords.of(this.core, batch);
      const own = this.#ages.ofEach({ copied, column });
      const textOf = (record: number): string => cellText(batch, record, column);
      for (let record = 0; record < ages.length; record++) add(record, own[record], textOf);
    }
    const dates = batch.selection.readsDocumentDates ? batch.dates?.() : undefined;
    const dateOf = (record: number): string => dates?.get(cellText(batch, record, batch.columns[0])) ?? '';
    for (let record = 0; dates && record < ages.length; record++) add(record, this.#ageOf(dateOf(record)), dateOf);
    return indicesWhere(ages.length, (record) => ages[record] !== Age.Old);
  }

  #ageOf(text: string): Age {
    if (isPlaceholder(text.trim())) return Age.None;
    const date = readDate(text);
    if (!date) return Age.Unreadable;
    return date.start <= LAST_PLACEHOLDER ? Age.None : date.end < this.since ? Age.Old : Age.Young;
  }
}

function unreadable(batch: Batch, record: number, text: string): BadRow {
  const place = `${batch.schema.file}:${batch.placeOf(record).line}`;
  return new BadRow(`${place}: the date ${quote(text)} is ambiguous or unreadable; expected ${DATE_FORMS}`);
}
