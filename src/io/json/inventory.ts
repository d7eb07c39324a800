// Reads an SBOM or a lock file as a row for each of its components.

import { advance, type Place, RowMark, withEcosystems } from '../batch.js';
import { type Ecosystem, toEcosystem } from '../ecosystem.js';
import { INVENTORY_REPLIES } from '../formats/index.js';
import type { Component } from '../formats/reply.js';
import { ecosystemOfPurl, type PackageId, readPurl, withOwnFields } from '../purl.js';
import { type Section, sectionOf } from '../source.js';
import { batchOf, ndjsonRow, ndjsonSchema } from '../text-rows.js';
import type { JsonCursor } from './cursor.js';
import { at, isObject, TooDeep } from './values.js';

export const INVENTORY_NAMES = ['ecosystem', 'name', 'version', 'purl'];

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

/**
 * The components of a document, or undefined if it is no inventory. GitHub's API wraps one in `sbom`, and an
 * attestation in `predicate`.
 */
export function componentsOf(cursor: JsonCursor, document: unknown): Component[] | undefined {
  for (const inner of [document, at(document, 'sbom'), at(document, 'predicate')].filter(isObject)) {
    const reply = INVENTORY_REPLIES.find(({ recognises }) => recognises(inner, cursor.source.hints));
    try {
      if (reply) return reply.components(inner);
    } catch (caught) {
      throw caught instanceof TooDeep ? cursor.failure(caught.message) : caught;
    }
  }
  return undefined;
}

/** The cursor is before the document, which is `length` bytes long, and is moved past it. */
export function inventorySection(cursor: JsonCursor, length: number, components: readonly Component[]): Section {
  const placeOf = placeFinder(Buffer.from(cursor.source.queue.bytes.subarray(0, length)), cursor.place);
  cursor.drop(length);
  const ecosystems: Ecosystem[] = [];
  const rows = components.map((component) => {
    const [name, version, purl] = [component.name, component.version, component.purl].map(textOf);
    const found = readPurl(purl);
    const id: Partial<PackageId> = found
      ? withOwnFields(found, name, version)
      : { ecosystem: component.ecosystem, name, version };
    ecosystems.push(found ? ecosystemOfPurl(found) : toEcosystem(id.ecosystem ?? ''));
    const fields = {
      ecosystem: id.ecosystem,
      name: id.name,
      version: id.version || undefined,
      purl: purl || undefined,
    };
    return ndjsonRow(fields, {
      place: () => placeOf(component.anchor ?? (purl || name)),
      mark: component.isAbsent ? RowMark.absent : 0,
      origin: component.origin ?? id.origin,
    });
  });
  const schema = ndjsonSchema(cursor.source.file, INVENTORY_NAMES, 'an inventory', { kind: 'inventory' });
  return sectionOf(schema, (selection) => [withEcosystems(batchOf(schema, selection, rows), ecosystems)]);
}

/** Finds where a string of a document is. It is quickest if asked in the document's order. */
function placeFinder(bytes: Buffer, start: Place): (text: string) => Place {
  let known = { offset: 0, place: start };
  return (text) => {
    // Writers differ in whether they escape an ampersand.
    const wanted = JSON.stringify(text).split('&')[0];
    if (!bytes.includes(wanted, known.offset)) known = { offset: 0, place: start };
    const offset = Math.max(bytes.indexOf(wanted, known.offset), known.offset);
    known = { offset, place: advance(known.place, bytes.subarray(known.offset, offset)) };
    return known.place;
  };
}
