// Finds out whether some pages of an API's reply are missing. They may be spread over many files.

import type { Notes } from '../notes/notes.js';

export interface Page {
  readonly file: string;
  /** Pages with equal descriptions belong to one reply. */
  readonly description: string;
  readonly rows: number;
  /** How many rows all the pages have, if the reply says. */
  readonly total?: unknown;
  readonly hasNext: boolean;
}

export function noteMissingPages(pages: readonly Page[], notes: Notes): void {
  const replies = new Map<string, Page>();
  for (const page of pages)
    replies.set(page.description, { ...page, rows: page.rows + (replies.get(page.description)?.rows ?? 0) });
  for (const { file, description, rows, total: stated, hasNext } of replies.values()) {
    const total = typeof stated === 'number' ? stated : undefined;
    if (total === undefined ? hasNext : rows < total)
      notes.add('missing-pages', { key: description, file, found: rows, total });
  }
}
