// Notices when the input holds only some pages of an API's answer. They may come in any number of files.

export interface Page {
  readonly rows: number;
  /** How many rows all the pages have, if the reply says. */
  readonly total?: unknown;
  readonly hasNext: boolean;
}

export class Pages {
  readonly #answers = new Map<string, Page & { file: string }>();

  /** Pages with equal descriptions belong to one answer. */
  add(file: string, description: string, page: Page): void {
    const rows = page.rows + (this.#answers.get(description)?.rows ?? 0);
    this.#answers.set(description, { ...page, file, rows });
  }

  *missing(): Generator<string> {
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
