// Finds out whether some pages of an API's reply are missing. They may be spread over many files.

import type { Notes } from '../notes/notes.js';
import { type Contents, contentsKey } from './contents.js';

export interface Page {
  readonly file: string;
  /** Pages with equal contents belong to one reply. */
  readonly contents: Contents;
  /** What else they must share, such as a repository that only the rows name. */
  readonly subject?: string;
  readonly rows: number;
  /** How many rows all the pages have, if the reply says. */
  readonly total?: unknown;
  readonly hasNext: boolean;
  /** Whether that is only guessed, from the page's length. */
  readonly isGuess?: boolean;
}

export function noteMissingPages(pages: readonly Page[], notes: Notes): void {
  const replies = new Map<string, Page>();
  let subject = '';
  for (const page of pages) {
    // A last page may be empty, and then names no subject.
    subject = page.subject === '' ? subject : (page.subject ?? '');
    const key = contentsKey(page.contents) + subject;
    replies.set(key, { ...page, rows: page.rows + (replies.get(key)?.rows ?? 0) });
  }
  for (const [key, { file, rows, total: stated, hasNext, isGuess }] of replies) {
    const total = typeof stated === 'number' ? stated : undefined;
    if (total === undefined ? hasNext : rows < total)
      notes.add('missing-pages', { key, file, found: rows, total, isGuess });
  }
}
