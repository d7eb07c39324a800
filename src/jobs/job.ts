// What a job is. Each is defined once, for the main thread and the others, and index.ts lists them.

import type { CommandCore } from '../core/command.js';
import type { Batch } from '../io/batch.js';
import type { Failure } from '../io/failure.js';
import type { Notes } from '../notes/notes.js';
import type { Plan } from './planning/types.js';
import type { Pool } from './threads/pool.js';

export interface Resources {
  /** In bytes, for all threads together. */
  readonly memory: number;
  /** The most threads to use, counting the main one. */
  readonly mostThreads: number;
  readonly temporaryDirectory: string;
}

/** All of it but the core is plain data, and is the same in every thread. */
export interface Context<Options = unknown> extends Resources {
  readonly plan: Plan;
  readonly options: Options;
  readonly core: CommandCore;
}

/** It is called once in each thread. Every thread but the main one is also given what `Sharing.share` returned. */
export type Job<Options = unknown, Part = unknown, Shared = unknown> = (
  context: Context<Options>,
  notes: Notes,
  shared?: Shared,
) => Operator<Part, Shared>;

/** A job in one thread. */
export interface Operator<Part = unknown, Shared = unknown> {
  /** Before the releases of a join, this may be given all of its other rows, which will then be read again. */
  preview?(batches: AsyncIterable<Batch>): Promise<void>;
  /** In the main thread, this is given all the releases of a join first. */
  addReleases?(batch: Batch): void;
  /** Starts on the whole input, in the main thread. */
  start(notes: Notes): Run<Part, Shared>;
  /** Starts on one byte range, in any thread. By default that is the same. */
  startRange?(notes: Notes): Consumer<Part>;
  /** An object with a method for each further step that `finish` gives to the pool. */
  steps?(): object;
}

export interface Consumer<Part = unknown> {
  /** Returns what is to be written for the batch. */
  add(batch: Batch): Iterable<Uint8Array>;
  /** What it has learned beside its notes, as plain data. */
  part?(): Part;
}

export interface Run<Part = unknown, Shared = unknown> extends Consumer<Part> {
  /** Without this, the main thread reads every row. */
  readonly sharing?: Sharing<Shared>;
  /** Whether the rest of the input cannot change the answer. */
  readonly isDone?: boolean;
  /** Sees each batch while it still has the rows that the filters take out. */
  beforeFilter?(batch: Batch): Batch;
  /** As `add`, for the part of the rows that come next. Their lines were counted from `firstLine`. */
  merge?(part: Part, firstLine: number): Iterable<Uint8Array>;
  /** What is to be written once the input has ended. Each chunk is good until the next is asked for. */
  finish?(pool: Pool): Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** Adds the last notes. It is called even if the output was closed early. */
  conclude(hasRows: boolean): Verdict;
  close?(): void;
}

/** How a job's input is divided among threads. */
export interface Sharing<Shared = unknown> {
  /** If the job can use fewer than are allowed. */
  readonly mostThreads?: number | undefined;
  /** Whether parts take so long to merge that each thread should have only one range. */
  readonly isOneRangeEach?: boolean;
  /** Converts bytes of this job's input to the bytes that a plain sort would get through in the same time. */
  weigh?(bytes: number): number;
  /** Whether the ranges can be given out yet. */
  isReady?(): boolean;
  /** What the other threads need of the main one's work so far, as plain data. */
  share?(): Shared;
}

/**
 * `findings` are an answer that should stop a script. With `no rows` there is no answer, and with `nothing` not even a
 * header is written. A Failure says that the answer cannot be trusted.
 */
export type Verdict = 'answer' | 'findings' | 'no rows' | 'nothing' | Failure;
