// Keeps track of what the input lacks: missing pages of an API's reply, and advisories that give no versions to match.
// Either may be spread over many files, so they are reported at the end.

import { countOf } from '../text/counts.js';
import { quote } from '../text/error.js';

export interface Page {
  readonly rows: number;
  /** How many rows all the pages have, if the reply says. */
  readonly total?: unknown;
  readonly hasNext: boolean;
}

export class Omissions {
  readonly #records = new Map<string, { count: number; first: string }>();
  readonly #answers = new Map<string, Page & { file: string }>();

  /** Pages with equal descriptions belong to one answer. */
  addPage(file: string, description: string, page: Page): void {
    const rows = page.rows + (this.#answers.get(description)?.rows ?? 0);
    this.#answers.set(description, { ...page, file, rows });
  }

  /** `reason` completes "records with". */
  addRecord(reason: string, id: string, file: string): void {
    const { count = 0, first = `${quote(id)} in ${file}` } = this.#records.get(reason) ?? {};
    this.#records.set(reason, { count: count + 1, first });
  }

  get hasRecords(): boolean {
    return this.#records.size > 0;
  }

  *messages(): Generator<string> {
    for (const [reason, { count, first }] of this.#records)
      yield `${countOf(count, 'record')} with ${reason} cannot be judged; the first is ${first}`;
    for (const { file, rows, total, hasNext } of this.#answers.values()) {
      const isCounted = typeof total === 'number';
      if (isCounted ? rows >= total : !hasNext) continue;
      const extent = isCounted
        ? `is one page of several, with ${rows} of ${total} rows`
        : 'looks like one page of several';
      yield `${file}: this reply ${extent}; give all the pages, or the answer may be wrong`;
    }
  }
}
