// Reads an SBOM or a lock file as a row for each of its components.

import { advance, type Batch, type Place, type ReadOptions } from '../batch.js';
import { type FlatRow, flatReader } from '../flat-rows.js';
import { INVENTORY_REPLIES } from '../formats/index.js';
import type { Component } from '../formats/reply.js';
import { type PackageId, readPurl, withOwnFields } from '../purl.js';
import type { JsonCursor } from './cursor.js';
import { at, isObject } from './values.js';

export const INVENTORY_NAMES = ['ecosystem', 'name', 'version', 'purl'];

const textOf = (value: unknown): string => (typeof value === 'string' ? value : '');

/**
 * The components of a document, or undefined if it is no inventory. GitHub's API wraps one in `sbom`, and an
 * attestation in `predicate`.
 */
export function componentsOf(document: unknown, options: ReadOptions): Component[] | undefined {
  for (const inner of [document, at(document, 'sbom'), at(document, 'predicate')].filter(isObject)) {
    const reply = INVENTORY_REPLIES.find(({ recognises }) => recognises(inner, options));
    if (reply) return reply.components(inner);
  }
  return undefined;
}

/** The cursor is before the document, which is `length` bytes long, and is moved past it. */
export function readInventory(cursor: JsonCursor, length: number, components: readonly Component[]): Batch {
  const placeOf = placeFinder(Buffer.from(cursor.source.queue.bytes.subarray(0, length)), cursor.place);
  cursor.drop(length);
  const rows = components.map((component): FlatRow => {
    const [name, version, purl] = [component.name, component.version, component.purl].map(textOf);
    const found = readPurl(purl);
    const id: Partial<PackageId> = found
      ? withOwnFields(found, name, version)
      : { ecosystem: component.ecosystem, name, version };
    return {
      fields: { ecosystem: id.ecosystem, name: id.name, version: id.version || undefined, purl: purl || undefined },
      place: () => placeOf(component.anchor ?? (purl || name)),
      isAbsent: component.isAbsent,
      origin: component.origin ?? id.origin,
    };
  });
  return flatReader(cursor.source, INVENTORY_NAMES, { description: 'an inventory' })(rows);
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
