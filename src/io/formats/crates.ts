import { at, has, listAt } from '../json/values.js';
import type { DocumentReply, RowReply } from './reply.js';

/** The crates.io API's reply for a crate, and for its versions alone. */
export const cratesApi: DocumentReply = {
  recognises: (reply) =>
    listAt(reply, 'versions').some((row) => has(row, 'num') && (has(row, 'crate') || has(reply, 'crate'))),
  format: 'npm',
  list: 'versions',
  field: 'num',
  dates: ['created_at'],
  scheme: 'cargo',
  packageName: (reply) => at(reply, 'crate.name') ?? at(reply, 'crate.id') ?? at(reply, 'versions.0.crate'),
  page: (reply) => ({ total: at(reply, 'meta.total'), hasNext: Boolean(at(reply, 'meta.next_page')) }),
};

/** The lines of a Cargo registry's index. */
export const cratesIndex: RowReply = {
  recognises: (row) => has(row, 'vers', 'cksum'),
  field: 'vers',
  dates: ['pubtime'],
  scheme: 'cargo',
};
