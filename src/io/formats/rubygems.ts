import { has } from '../json/values.js';
import type { RowReply } from './reply.js';

/** The RubyGems API's list of a gem's versions. */
export const gemVersions: RowReply = {
  recognises: (row) => has(row, 'number', 'platform') && !has(row, 'version'),
  field: 'number',
  dates: ['created_at'],
  scheme: 'rubygems',
};
