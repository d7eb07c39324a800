// Tells a document, which holds a list of rows, from an object that is itself a row.

import { basename } from 'node:path';
import { findVersionName } from '../columns.js';
import { DOCUMENT_REPLIES, ROW_REPLIES } from '../formats/index.js';
import { type DocumentReply, listPath } from '../formats/reply.js';
import type { JsonCursor, Peeked } from './cursor.js';
import { depthOf } from './fields.js';
import { errorMessage, fieldPaths, follow, has, isObject, type JsonObject } from './values.js';

const HIDDEN_LIST_DEPTH = 3;
const MANIFEST_FILES = ['package.json', 'composer.json'];
const MANIFEST_FIELD = /^(?:(?:d|devD|peerD|optionalD)ependencies|scripts|workspaces|require(?:-dev)?)$/;
const VERSION_FIELD = /^(?:version(?:Info)?|vers|tag|tag_?name|num|purl)$/i;

/** The descriptor of this document, or undefined if the value is a row. If it is an API's error reply, this throws. */
export function recognise(
  cursor: JsonCursor,
  { value, hasMore }: Peeked,
  isInArray: boolean,
): DocumentReply | undefined {
  const { format, column, isColumnOptional } = cursor.source.hints;
  const object = isObject(value) ? value : {};
  const isForced = !isInArray && (format === 'tags' || format === 'npm');
  const hasVersion = (row: unknown): boolean => {
    const names = [...fieldPaths([row], depthOf(column)).keys()];
    return findVersionName(names, column) >= 0 || (isColumnOptional === true && findVersionName(names, undefined) >= 0);
  };
  const isKnownRow = ROW_REPLIES.some((reply) => !reply.isLikely && reply.recognises(object));

  const isRow = (reply: DocumentReply): boolean => {
    if (isKnownRow && (isInArray || hasMore)) return true;
    // What -k names is looked for in the list first.
    if (column !== undefined && !hasVersion(firstRow(object, reply))) return isInArray || hasVersion(object);
    return hasVersion(object) && (hasMore || !reply.hasOwnVersion);
  };
  const reply = DOCUMENT_REPLIES.find(
    (one) => one.recognises(object) && (isForced ? one.format === format : !isRow(one)),
  );
  if (reply) return reply;

  const message = hasMore || hasVersion(object) || isKnownRow ? undefined : errorMessage(object);
  if (message !== undefined) throw cursor.failure(`this is an error reply, which says ${JSON.stringify(message)}`);
  if (isForced) throw cursor.failure(`expected a JSON object with a list of ${format === 'npm' ? 'versions' : 'tags'}`);
  return undefined;
}

function firstRow(document: JsonObject, reply: DocumentReply): unknown {
  return Object.values(follow(document, listPath(reply, document)) ?? [])[0];
}

/** Whether a document may become rows with these fields. It may not if -k names a field that only the document has. */
export function mayFlatten({ source }: JsonCursor, document: unknown, names: readonly string[]): boolean {
  const { column } = source.hints;
  return column === undefined || findVersionName(names, column) >= 0 || !has(document, column);
}

/**
 * A document that is no known reply is read as one row. This warns if it holds a list of versions, which was probably
 * meant.
 */
export function noteHiddenList({ source }: JsonCursor, { value, hasMore }: Peeked): void {
  const { file, hints, notes } = source;
  if (hasMore || findVersionName([...fieldPaths([value], depthOf(hints.column)).keys()], hints.column) < 0) return;
  const isRow = (row: unknown): boolean => isObject(row) && Object.keys(row).some((name) => VERSION_FIELD.test(name));
  for (const [name, path] of fieldPaths([value], HIDDEN_LIST_DEPTH)) {
    const inner = follow(value, path);
    const items = inner instanceof Object ? Object.values(inner) : [];
    if (!items.some(isRow) || !items.every(isObject)) continue;
    notes.add('hidden-list', { key: file, file, text: name, path });
    return;
  }
}

/** Whether this is one of the projects that `pnpm ls --json` lists, each with its dependencies inside it. */
export function isProjectTree(value: unknown): boolean {
  const holdsPackages = ([name, held]: [string, unknown]): boolean =>
    MANIFEST_FIELD.test(name) && isObject(held) && Object.values(held).some((each) => has(each, 'from', 'version'));
  return isObject(value) && Object.entries(value).some(holdsPackages);
}

/** Whether this lone object describes a project, as package.json, composer.json and the tree of `npm ls` do. */
export function isManifest({ source }: JsonCursor, { value, hasMore }: Peeked): boolean {
  const isProjectField = ([name, held]: [string, unknown]): boolean =>
    MANIFEST_FIELD.test(name) && (name === 'workspaces' || isObject(held));
  if (hasMore || !isObject(value)) return false;
  return MANIFEST_FILES.includes(basename(source.file)) || Object.entries(value).some(isProjectField);
}
