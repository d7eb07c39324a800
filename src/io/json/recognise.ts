// Tells a document, which holds a list of rows, from an object that is itself a row.

import { findVersionName } from '../columns.js';
import { DOCUMENT_REPLIES, ROW_REPLIES } from '../formats/index.js';
import type { DocumentReply } from '../formats/reply.js';
import type { JsonCursor, Peeked } from './cursor.js';
import { depthOf } from './fields.js';
import { errorMessage, fieldPaths, isObject, type JsonObject } from './values.js';

/** The kind of document that this is, or undefined if it is a row. An API's error is neither, and is thrown. */
export function recognise(
  cursor: JsonCursor,
  { value, hasMore }: Peeked,
  isInArray: boolean,
): DocumentReply | undefined {
  const { format, column, mayLack } = cursor.source.options;
  const object = isObject(value) ? value : {};
  const isForced = !isInArray && (format === 'tags' || format === 'npm');
  const hasVersion = (row: unknown): boolean => {
    const names = [...fieldPaths([row], depthOf(column)).keys()];
    return findVersionName(names, column) >= 0 || (mayLack !== undefined && findVersionName(names, undefined) >= 0);
  };
  const isKnownRow = ROW_REPLIES.some((reply) => reply.recognises(object));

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

function firstRow(document: JsonObject, { list }: DocumentReply): unknown {
  return Object.values(document[list] ?? [])[0];
}
