// A core that one stream has to itself, and that remembers its names and its counts from one batch to the next.

import { libraryPool } from './library.js';
import { type CoreScheme, scanStrings } from './load.js';
import { namerIn } from './names.js';
import type { Grouping, Question } from './question.js';
import { ReusedTable } from './reused-table.js';
import { type Detail, Summarizer, type SummaryWords } from './summarizer.js';

/** Counts batches of versions into the summaries of their series. */
export interface Counter {
  /** Reads a batch, and returns the profile of each row. */
  read(versions: readonly unknown[]): Uint32Array;
  /** Counts the batch that was read last, and returns its candidates. */
  count(series: Grouping): Uint32Array;
  summaries(): SummaryWords;
}

export class StreamCore {
  readonly #core = libraryPool.takeCore();

  namer(): (names: readonly unknown[]) => Grouping {
    return namerIn(this.#core);
  }

  counter(reading: CoreScheme, detail: Detail, question: Question): Counter {
    const [table, summarizer] = [new ReusedTable(this.#core, reading), new Summarizer(this.#core, detail, question)];
    let first = 0;
    return {
      read: (versions) => {
        first = table.rowCount;
        scanStrings(this.#core, table.scanner, versions);
        return table.profiles(first);
      },
      count(series) {
        const candidates = summarizer.add(table, first, series);
        table.makeRoomBeside(summarizer, series[1]);
        return candidates;
      },
      summaries: () => summarizer.read(),
    };
  }

  /** Gives the core back, for the next call to use. */
  close(): void {
    libraryPool.lend(this.#core, () => undefined);
  }
}
