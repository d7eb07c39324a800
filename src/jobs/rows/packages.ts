// Finds each row's package: its ecosystem, and its name as that ecosystem spells it.

import { type Batch, cellEnd, cellStart, cellText, latin1, recordCount, toLatin1 } from '../../io/batch.js';
import { type Ecosystem, ecosystemOfScheme, schemeNumber, toEcosystem } from '../../io/ecosystem.js';
import { EditedCells } from '../../io/edited-cells.js';
import { type Origin, type PackageId, readPurl, withOwnFields } from '../../io/purl.js';
import { DESCRIPTORS, type Scheme } from '../../schemes/index.js';
import { HYPHEN, isDigit, LETTER_A, LETTER_Z, SLASH } from '../../text/ascii.js';
import { memoized } from '../../text/memoized.js';

export type NameRule = (name: string) => string;

/** Which cells a row's package URL should fill in. */
export interface PurlUse {
  /** Whether the first cell is a version, and not a range. */
  readonly hasVersion: boolean;
  /** Whether the name is also to be a new last cell. */
  readonly addsName: boolean;
}

/** The batch with each row's ecosystem. A package URL also gives the name, and the version if no other cell has one. */
export function identify(batch: Batch, use: PurlUse): Batch {
  const { ecosystemColumns: columns } = batch;
  if (columns.length === 0) return use.addsName ? new EditedCells(batch, 1).finish() : batch;
  const text = latin1(batch.bytes);
  const fallback = ecosystemOfScheme(batch.selection.scheme);
  const ecosystems = new Array<Ecosystem>(recordCount(batch));
  let edited = use.addsName ? new EditedCells(batch, 1) : undefined;
  let origins: (Origin | undefined)[] | undefined;
  for (let record = 0; record < ecosystems.length; record++) {
    let written = '';
    for (let i = 0; i < columns.length; i++) {
      const cell = text.slice(cellStart(batch, record, columns[i]), cellEnd(batch, record, columns[i]));
      const purl = cell.startsWith('pkg:') ? cellText(batch, record, columns[i]) : undefined;
      if (purl === undefined) written ||= cell;
      else {
        edited ??= new EditedCells(batch);
        const id = takeFromPurl(purl, batch, record, edited, use);
        written ||= id?.ecosystem ?? '';
        if (id?.origin) {
          origins ??= [];
          origins[record] = id.origin;
        }
      }
    }
    ecosystems[record] = written === '' ? fallback : toEcosystem(written);
  }
  return { ...(edited?.finish() ?? batch), ecosystems, origins: origins ?? batch.origins };
}

/** Sets the cells that a package URL gives. Returns undefined if it is none. */
function takeFromPurl(
  purl: string,
  batch: Batch,
  record: number,
  edited: EditedCells,
  use: PurlUse,
): PackageId | undefined {
  const found = readPurl(purl);
  if (!found) return undefined;
  const cells = batch.columns.map((column) => cellText(batch, record, column));
  const own = (place: number): string => (cells[place] === purl ? '' : cells[place]);
  const { namePlace } = batch.selection;
  const id = withOwnFields(found, namePlace > 0 ? own(namePlace) : '', own(0));
  const { name, version } = id;
  if (use.hasVersion && version !== cells[0]) edited.setText(record, 0, toLatin1(version));
  for (let place = 1; place < cells.length + Number(use.addsName); place++) {
    const isName = place === namePlace || place === cells.length || cells[place] === purl;
    if (isName && cells[place] !== name) edited.setText(record, place, toLatin1(name));
  }
  return id;
}

/** The batch with the names at one place in its `columns` spelled by one rule. */
export function withNormalNames(batch: Batch, place: number, rule: NameRule): Batch {
  const edited = new EditedCells(batch);
  normalizeNames(batch, edited, place, () => rule);
  return edited.finish();
}

export function normalizeNames(
  batch: Batch,
  edited: EditedCells,
  place: number,
  ruleOf: (record: number) => NameRule | null,
): void {
  const bytes = Buffer.from(batch.bytes.buffer, batch.bytes.byteOffset, batch.bytes.length);
  const column = batch.columns[place];
  for (let record = 0, count = recordCount(batch); record < count; record++) {
    const normalName = ruleOf(record);
    if (!normalName) continue;
    const start = cellStart(batch, record, column);
    const end = cellEnd(batch, record, column);
    if (isPlainName(bytes, start, end)) continue;
    const name = bytes.toString('latin1', start, end);
    const normal = normalName(name);
    if (normal !== name) edited.setText(record, place, normal);
  }
}

/** Small letters, digits, slashes and single hyphens, which no ecosystem would spell otherwise. */
function isPlainName(bytes: Uint8Array, start: number, end: number): boolean {
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    const isPlain = (byte >= LETTER_A && byte <= LETTER_Z) || isDigit(byte) || byte === SLASH;
    if (!isPlain && (byte !== HYPHEN || bytes[at + 1] === HYPHEN)) return false;
  }
  return true;
}

/**
 * A scheme's rule for names. It is needed for each row, and a Map is quicker than descriptors of many different shapes.
 */
export const nameRuleOf: (scheme: Scheme | undefined) => NameRule | null = memoized(
  (scheme: Scheme | undefined) => (scheme && DESCRIPTORS[scheme].ecosystem?.normalName) ?? null,
);

export function ecosystemOf({ ecosystems, selection }: Batch, record: number): Ecosystem {
  return ecosystems?.[record] ?? ecosystemOfScheme(selection.scheme);
}

/**
 * The batch with one more cell to group by, which has the row's ecosystem. Its last byte is the number of the row's
 * scheme, and so is the last byte of the key of its group. With `readsEach`, the core reads the row under that scheme.
 */
export function withEcosystemCell(batch: Batch, readsEach: boolean, edited: EditedCells): Batch {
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
  return { ...edited.finish(), schemeColumn: readsEach ? batch.columns.length : undefined };
}
