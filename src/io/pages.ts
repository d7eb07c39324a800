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
  /** Its place among them from 1, if the reply says. */
  readonly number?: unknown;
  readonly hasNext: boolean;
  /** Whether that is only guessed, from the page's length. */
  readonly isGuess?: boolean;
}

export function noteMissingPages(pages: readonly Page[], notes: Notes): void {
  const replies = new Map<string, Page[]>();
  let subject = '';
  for (const page of pages) {
    // A last page may be empty, and then names no subject.
    subject = page.subject === '' ? subject : (page.subject ?? '');
    const key = contentsKey(page.contents) + subject;
    replies.get(key)?.push(page) ?? replies.set(key, [page]);
  }
  for (const [key, own] of replies) {
    const { file, total: stated, isGuess } = own[own.length - 1];
    const [found, total] = [
      own.reduce((sum, { rows }) => sum + rows, 0),
      typeof stated === 'number' ? stated : undefined,
    ];
    if (total === undefined ? hasGap(own) : found < total)
      notes.add('missing-pages', { key, file, found, total, isGuess });
  }
}

/** Pages that have numbers may come in any order. Of others, only the last can tell. */
function hasGap(pages: readonly Page[]): boolean {
  const numbers = new Set(pages.map(({ number }) => number));
  const lacksNeighbour = ({ number, hasNext }: Page, index: number): boolean =>
    typeof number === 'number'
      ? (hasNext && !numbers.has(number + 1)) || (number > 1 && !numbers.has(number - 1))
      : hasNext && index === pages.length - 1;
  return pages.some(lacksNeighbour);
}
