// What a stream remembers from one batch to the next: in a core where one can run, and otherwise in plain TypeScript.

import { libraryPool } from '../../core/library.js';
import type { Grouping } from '../../core/question.js';
import { type Counter, StreamCore } from '../../core/stream.js';
import { numberKeys } from '../grouping.js';
import { detailFor } from '../latest/latest.js';
import { PureSummarizer } from '../latest/summaries.js';
import { PureTable } from '../pure-engine.js';
import type { ListScheme, Query } from '../query.js';

/**
 * Numbers keys from 0 in order of first appearance, across all its calls. They are told apart as those of a Map are.
 */
export type Namer = (keys: readonly unknown[]) => Grouping;

export class StreamEngine {
  readonly #core = libraryPool.isAvailable() ? new StreamCore() : undefined;

  /** Only strings are quicker to number in the core, so the first key decides where. */
  namer(): Namer {
    let namer: Namer | undefined;
    return (keys) => {
      namer ??= (typeof keys[0] === 'string' && this.#core?.namer()) || pureNamer();
      return namer(keys);
    };
  }

  counter(reading: ListScheme, query: Query): Counter {
    return this.#core?.counter(reading, detailFor(query), query) ?? pureCounter(reading);
  }

  close(): void {
    this.#core?.close();
  }
}

function pureNamer(): Namer {
  const numbers = new Map<unknown, number>();
  return (keys) => numberKeys(keys, numbers);
}

function pureCounter(reading: ListScheme): Counter {
  const summarizer = new PureSummarizer();
  let table: PureTable;
  return {
    read(versions) {
      table = new PureTable(versions, reading);
      return table.profiles();
    },
    count: (series) => table.countInto(summarizer, series),
    summaries: () => summarizer.read(),
  };
}
