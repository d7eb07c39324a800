// Which package each row is of: its ecosystem, and its name as that ecosystem spells it.

import { type Batch, cellEnd, cellStart, cellText, latin1, recordCount, toLatin1 } from '../io/batch.js';
import { type Ecosystem, ecosystemOfScheme, schemeNumber, toEcosystem } from '../io/ecosystem.js';
import { EditedCells } from '../io/edited-cells.js';
import { PACKAGE_NAMES } from '../io/identity.js';
import { readPurl, withOwnFields } from '../io/purl.js';
import { DESCRIPTORS, type Scheme } from '../schemes/index.js';

/** No ecosystem would spell such a name otherwise. */
const NORMAL_NAME = /^(?:[a-z\d/]+-)*[a-z\d/]*$/;

/** The place in a batch's `columns` of the package's name, or 0 if rows are grouped by none. */
export function namePlace(by: readonly string[]): number {
  return by.findIndex((column) => PACKAGE_NAMES.some((name) => name.toLowerCase() === column.toLowerCase())) + 1;
}

/** What a row's package URL is to give. */
export interface PurlUse {
  /** As `namePlace` gives it. */
  readonly name: number;
  /** Whether the first cell is a version, and not a range. */
  readonly hasVersion: boolean;
  /** Whether the name is also to be a new last cell. */
  readonly addsName: boolean;
}

/** The batch with each row's ecosystem. A package URL also gives the name, and the version if no other cell has one. */
export function identify(batch: Batch, use: PurlUse): Batch {
  const { ecosystemColumns: columns = [] } = batch;
  if (columns.length === 0) return batch;
  const text = latin1(batch.bytes);
  const fallback = ecosystemOfScheme(batch.frame.scheme);
  const ecosystems = new Array<Ecosystem>(recordCount(batch));
  // Every batch of a file must have the same cells.
  let edited = use.addsName ? new EditedCells(batch, 1) : undefined;
  for (let record = 0; record < ecosystems.length; record++) {
    let written = '';
    for (let i = 0; i < columns.length; i++) {
      const cell = text.slice(cellStart(batch, record, columns[i]), cellEnd(batch, record, columns[i]));
      const purl = cell.startsWith('pkg:') ? cellText(batch, record, columns[i]) : undefined;
      if (purl === undefined) written ||= cell;
      else {
        edited ??= new EditedCells(batch);
        const type = takeFromPurl(purl, batch, record, edited, use);
        written ||= type;
      }
    }
    ecosystems[record] = written === '' ? fallback : toEcosystem(written);
  }
  return { ...(edited?.finish() ?? batch), ecosystems };
}

/** Sets the cells that a package URL gives, and returns its ecosystem. */
function takeFromPurl(purl: string, batch: Batch, record: number, edited: EditedCells, use: PurlUse): string {
  const found = readPurl(purl);
  if (!found) return '';
  const cells = batch.columns.map((column) => cellText(batch, record, column));
  const own = (place: number): string => (cells[place] === purl ? '' : cells[place]);
  const { ecosystem, name, version } = withOwnFields(found, use.name > 0 ? own(use.name) : '', own(0));
  if (use.hasVersion && version !== cells[0]) edited.setText(record, 0, toLatin1(version));
  for (let place = 1; place < cells.length + Number(use.addsName); place++) {
    const isName = place === use.name || place === cells.length || cells[place] === purl;
    if (isName && cells[place] !== name) edited.setText(record, place, toLatin1(name));
  }
  return ecosystem;
}

/** The batch with the names at one place in its `columns` spelled as the scheme of each row would have them. */
export function withNormalNames(batch: Batch, place: number, schemeOf: (record: number) => Scheme | undefined): Batch {
  let text: string | undefined;
  let edited: EditedCells | undefined;
  for (let record = 0, count = recordCount(batch); record < count; record++) {
    const normalName = nameRuleOf(schemeOf(record));
    if (!normalName) continue;
    text ??= latin1(batch.bytes);
    const column = batch.columns[place];
    const name = text.slice(cellStart(batch, record, column), cellEnd(batch, record, column));
    const normal = NORMAL_NAME.test(name) ? name : normalName(name);
    if (normal === name) continue;
    edited ??= new EditedCells(batch);
    edited.setText(record, place, normal);
  }
  return edited?.finish() ?? batch;
}

export const nameRuleOf = (scheme: Scheme | undefined): ((name: string) => string) | undefined =>
  scheme && DESCRIPTORS[scheme].ecosystem?.normalName;

export function ecosystemOf({ ecosystems, frame }: Batch, record: number): Ecosystem {
  return ecosystems?.[record] ?? ecosystemOfScheme(frame.scheme);
}

/**
 * The batch with one more cell to group by, which has the row's ecosystem. Its last byte is the number of the row's
 * scheme, and so is the last byte of the key of its group. With `readsEach`, the core reads the row under that scheme.
 */
export function withEcosystemCell(batch: Batch, readsEach: boolean): Batch {
  const edited = new EditedCells(batch, 1);
  const spans = new Map<Ecosystem, readonly [start: number, end: number]>();
  for (let record = 0, count = recordCount(batch); record < count; record++) {
    const ecosystem = ecosystemOf(batch, record);
    let span = spans.get(ecosystem);
    if (!span) {
      const cell = `${ecosystem.key}\0${String.fromCharCode(schemeNumber(ecosystem))}`;
      const start = edited.add(cell);
      span = [start, start + cell.length];
      spans.set(ecosystem, span);
    }
    edited.setSpan(record, batch.columns.length, span[0], span[1]);
  }
  return { ...edited.finish(), namesSchemes: readsEach };
}
