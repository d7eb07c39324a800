// Reads a column that may hold package URLs into cells. The core cuts out each name and version. TypeScript reads each
// distinct type, and only where those do not stand for themselves, each distinct package or URL.

import type { CommandCore } from '../core/command.js';
import { CopiedRecords, PurlCutField as Cut, PURLCUT_WORDS, PurlPart } from '../core/copied-records.js';
import { Aspect, Dictionary, Labels } from '../core/dictionary.js';
import { unescaped } from '../core/store.js';
import { type Batch, cellEnd, cellStart, fromLatin1, holdsBytes, isSameCell, pickRecords, toLatin1 } from './batch.js';
import { type Ecosystem, toEcosystem } from './ecosystem.js';
import { EditedCells } from './edited-cells.js';
import { type Origin, partToRead, readPurl, withOwnFields } from './purl.js';

/** What a cell says. Its texts are in Latin-1. */
export interface PurlLabel {
  /** The ecosystem that it names, as that is written. It is empty if the cell names none. */
  readonly written: string;
  readonly ecosystem: Ecosystem;
  /** How much of a package URL must be read. It is undefined for any other text. */
  readonly toRead: PurlPart | undefined;
  readonly name: string;
  readonly version: string;
  readonly origin: Origin | undefined;
}

/** The column of the URLs, and those of the name and the version that stand beside them, or Column.none. */
export interface PurlColumns {
  readonly purl: number;
  readonly name: number;
  readonly version: number;
}

/** The places in `edited` that get the name and the version of each URL. The version's is -1 if it is not wanted. */
export interface PurlTarget {
  readonly edited: EditedCells;
  readonly names: readonly number[];
  readonly version: number;
}

const labelOf = (written: string, toRead?: PurlPart, name = '', version = '', origin?: Origin): PurlLabel => ({
  written,
  ecosystem: toEcosystem(written),
  toRead,
  name,
  version,
  origin,
});

export class PurlCells {
  readonly #types: Labels<PurlLabel>;
  readonly #packages: Labels<PurlLabel>;

  /** With `areLines`, each cell is a line that may have white space around it, and none is the name of an ecosystem. */
  constructor(
    private readonly core: CommandCore,
    areLines: boolean,
  ) {
    this.#types = new Labels(new Dictionary(core, Aspect.PurlType), (text) =>
      text.startsWith('pkg:') || areLines
        ? labelOf(readPurl(`${text}name`)?.ecosystem ?? '', partToRead(text))
        : labelOf(text),
    );
    this.#packages = new Labels(new Dictionary(core), (key) => {
      const [version, name, ...rest] = key.split('\0');
      const purl = areLines ? rest.join('\0').trim() : rest.join('\0');
      const found = readPurl(fromLatin1(purl));
      if (!found) return labelOf('', undefined, purl);
      const id = withOwnFields(found, fromLatin1(unescaped(name)), fromLatin1(unescaped(version)));
      return labelOf(id.ecosystem, PurlPart.Whole, toLatin1(id.name), toLatin1(id.version), id.origin);
    });
  }

  /** The label of each record's cell. `target` is called only if some cell may be a package URL. */
  read(batch: Batch, columns: PurlColumns, target: () => PurlTarget): PurlLabel[] {
    const copied = CopiedRecords.of(this.core, batch);
    const { numbers, labels } = this.#types.of({ copied, column: columns.purl });
    const all = new Array<PurlLabel>(numbers.length);
    let hasPurls = false;
    for (let record = 0; record < all.length; record++) {
      all[record] = labels[numbers[record]];
      hasPurls ||= all[record].toRead !== undefined;
    }
    if (!hasPurls) return all;
    const [cuts, into] = [copied.cutPurls(columns.purl), target()];
    const rest = takeAsWritten(batch, columns, all, cuts, into);
    if (rest.length > 0) this.#readRest(pickRecords(batch, rest), rest, columns, all, cuts, into);
    return all;
  }

  /** Reads the URLs of some `records`, of which `batch` is made. */
  #readRest(
    batch: Batch,
    records: Uint32Array,
    columns: PurlColumns,
    all: PurlLabel[],
    cuts: Uint32Array,
    into: PurlTarget,
  ): void {
    const keys = new EditedCells({ ...batch, columns: [columns.purl, columns.version, columns.name, columns.purl] });
    for (let i = 0; i < records.length; i++) {
      const cut = records[i] * PURLCUT_WORDS;
      const isWhole = cuts[cut + Cut.toRead] === PurlPart.Whole;
      if (!isWhole || isSameCell(batch, i, columns.version, columns.purl)) keys.setSpan(i, 1, 0, 0);
      if (isSameCell(batch, i, columns.name, columns.purl)) keys.setSpan(i, 2, 0, 0);
      if (!isWhole) keys.setSpan(i, 3, cellStart(batch, i, columns.purl), cuts[cut + Cut.nameEnd]);
    }
    const { numbers, labels } = this.#packages.of({ copied: CopiedRecords.of(this.core, keys.finish()), isKey: true });
    for (let i = 0; i < records.length; i++) {
      const record = records[i];
      const label = labels[numbers[i]];
      all[record] = label;
      if (label.toRead === undefined) continue;
      for (let k = 0; k < into.names.length; k++) into.edited.setText(record, into.names[k], label.name);
      const isWhole = cuts[record * PURLCUT_WORDS + Cut.toRead] === PurlPart.Whole;
      if (into.version >= 0 && isWhole) into.edited.setText(record, into.version, label.version);
    }
  }
}

/** Sets the cells that stand in the URLs as they are. Returns the records that have others, and sets their `toRead`. */
function takeAsWritten(
  batch: Batch,
  columns: PurlColumns,
  labels: readonly PurlLabel[],
  cuts: Uint32Array,
  { edited, names, version }: PurlTarget,
): Uint32Array {
  const hasOwn = (record: number, column: number): boolean =>
    column >= 0 &&
    cellStart(batch, record, column) < cellEnd(batch, record, column) &&
    !isSameCell(batch, record, column, columns.purl);
  const rest = new Uint32Array(labels.length);
  let count = 0;
  for (let record = 0, cut = 0; record < labels.length; record++, cut += PURLCUT_WORDS) {
    const ofType = labels[record].toRead;
    if (ofType === undefined) continue;
    const nameStart = cuts[cut + Cut.nameStart];
    const nameEnd = cuts[cut + Cut.nameEnd];
    const versionEnd = cuts[cut + Cut.versionEnd];
    const isNameOther = hasOwn(record, columns.name) && !holdsBytes(batch, record, columns.name, nameStart, nameEnd);
    const toRead = Math.max(ofType, cuts[cut + Cut.toRead], isNameOther ? PurlPart.Package : PurlPart.Type);
    cuts[cut + Cut.toRead] = toRead;
    if (toRead !== PurlPart.Type) rest[count++] = record;
    else for (let k = 0; k < names.length; k++) edited.setSpan(record, names[k], nameStart, nameEnd);
    if (toRead !== PurlPart.Whole && version >= 0 && !hasOwn(record, columns.version))
      edited.setSpan(record, version, Math.min(nameEnd + 1, versionEnd), versionEnd);
  }
  return rest.subarray(0, count);
}

export function originsOf(labels: readonly PurlLabel[]): (Origin | undefined)[] | undefined {
  return labels.some(({ origin }) => origin) ? labels.map(({ origin }) => origin) : undefined;
}
