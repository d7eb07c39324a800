// Reads a column that may hold package URLs into cells. The core cuts out each name and version. TypeScript reads each
// distinct type, and only where those do not stand for themselves, each distinct package or URL.

import type { CommandCore } from '../core/command.js';
import { CopiedRecords, PurlCutField as Cut, PURLCUT_WORDS, PurlPart } from '../core/copied-records.js';
import { Aspect, Dictionary, Labels } from '../core/dictionary.js';
import { unescaped } from '../core/store.js';
import { type Batch, cellEnd, cellStart, fromLatin1, holdsBytes, isSameCell, pickRecords, toLatin1 } from './batch.js';
import { type Ecosystem, NO_ECOSYSTEM, toEcosystem } from './ecosystem.js';
import { EditedCells } from './edited-cells.js';
import { ecosystemOfPurl, type Origin, type PackageId, partsToRead, readPurl, withOwnFields } from './purl.js';

/** What a cell says. Its texts are in Latin-1. */
export interface PurlLabel {
  /** The ecosystem that it names, as that is written. It is empty if the cell names none. */
  readonly written: string;
  readonly ecosystem: Ecosystem;
  /** How much of a package URL must be read, without qualifiers and with them. It is undefined for any other text. */
  readonly toRead: readonly [plain: PurlPart, qualified: PurlPart] | undefined;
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

/** Where the name and the version of each URL go. */
export interface PurlTarget {
  readonly edited: EditedCells;
  /** The places that get the name. */
  readonly names: readonly number[];
  /** The places that get it if their cell, in `column`, repeats the URL. */
  readonly others: readonly { readonly place: number; readonly column: number }[];
  /** The place of the version, or -1 if it is not wanted. */
  readonly version: number;
}

const WHOLE = [PurlPart.Whole, PurlPart.Whole] as const;

function labelOf(id: PackageId | undefined, toRead: PurlLabel['toRead'], name = '', version = ''): PurlLabel {
  const ecosystem = id ? ecosystemOfPurl(id) : NO_ECOSYSTEM;
  return { written: id?.ecosystem ?? '', ecosystem, toRead, name, version, origin: name ? id?.origin : undefined };
}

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
        ? labelOf(readPurl(`${text}name`), partsToRead(text))
        : { ...labelOf(undefined, undefined), written: text, ecosystem: toEcosystem(text) },
    );
    this.#packages = new Labels(new Dictionary(core), (key) => {
      const cells = key.split('\0');
      const [[version, name], rest] = [cells.slice(0, 2).map(unescaped), cells.slice(2)];
      const purl = areLines ? rest.join('\0').trim() : rest.join('\0');
      const found = readPurl(fromLatin1(purl));
      if (!found) return labelOf(undefined, undefined, purl);
      const id = withOwnFields(found, fromLatin1(name), fromLatin1(version));
      // A cell that is right already keeps its bytes, which may not be UTF-8.
      const spelled = (text: string, cell: string): string => (text === fromLatin1(cell) ? cell : toLatin1(text));
      return labelOf(id, WHOLE, spelled(id.name, name), spelled(id.version, version));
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
      for (const { place, column } of into.others)
        if (isSameCell(batch, i, column, columns.purl)) into.edited.setText(record, place, label.name);
      const isWhole = cuts[record * PURLCUT_WORDS + Cut.toRead] === PurlPart.Whole;
      // A cell that has no version is left as it is, since in JSON it may be null or empty.
      const isChanged = label.version !== '' || isSameCell(batch, i, columns.version, columns.purl);
      if (into.version >= 0 && isWhole && isChanged) into.edited.setText(record, into.version, label.version);
    }
  }
}

/** Sets the cells that stand in the URLs as they are. Returns the records that have others, and sets their `toRead`. */
function takeAsWritten(
  batch: Batch,
  columns: PurlColumns,
  labels: readonly PurlLabel[],
  cuts: Uint32Array,
  { edited, names, others, version }: PurlTarget,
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
    let isUsual = !hasOwn(record, columns.name) || holdsBytes(batch, record, columns.name, nameStart, nameEnd);
    for (let k = 0; k < others.length; k++) isUsual &&= !isSameCell(batch, record, others[k].column, columns.purl);
    const ofCells = nameEnd + 1 >= versionEnd ? PurlPart.Whole : isUsual ? PurlPart.Type : PurlPart.Package;
    const hasQualifiersToRead = ofType[1] > ofType[0] && versionEnd < cellEnd(batch, record, columns.purl);
    const toRead = Math.max(hasQualifiersToRead ? ofType[1] : ofType[0], cuts[cut + Cut.toRead], ofCells);
    cuts[cut + Cut.toRead] = toRead;
    if (toRead !== PurlPart.Type) rest[count++] = record;
    else for (let k = 0; k < names.length; k++) edited.setSpan(record, names[k], nameStart, nameEnd);
    if (toRead !== PurlPart.Whole && version >= 0 && !hasOwn(record, columns.version))
      edited.setSpan(record, version, nameEnd + 1, versionEnd);
  }
  return rest.subarray(0, count);
}

export function originsOf(labels: readonly PurlLabel[]): (Origin | undefined)[] | undefined {
  return labels.some(({ origin }) => origin) ? labels.map(({ origin }) => origin) : undefined;
}
