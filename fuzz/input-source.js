// Feeds text to the command's readers, and gathers what they give.

/** The text arrives in pieces of random size, so that every construct gets cut in two. */
export function sourceOf({ ByteQueue, Notes, splitter }, random, text, hints = {}) {
  function* pieces(bytes) {
    for (let at = 0, size = 0; at < bytes.length; at += size) {
      size = 1 + random.below(random.pick([2, 17, 200]));
      yield bytes.subarray(at, at + size);
    }
  }
  const queue = new ByteQueue(pieces(Buffer.from(text)));
  // A reader that asks for a large sample would otherwise get all of a short text at once.
  queue.fillTo = (length) => ByteQueue.prototype.fillTo.call(queue, Math.min(length, queue.bytes.length + 1));
  return { file: 'fuzz', queue, firstLine: 1, splitter, hints: { by: [], ...hints }, notes: new Notes(), pages: [] };
}

/** The batches of some sections, with the columns that `sort` would read. */
export async function* batchesOf({ plan, select }, sections, wanted) {
  const request = { job: 'sort', dialect: {}, by: [], include: [], exclude: [], isBare: true, ...wanted };
  for await (const { schema, batches } of sections)
    yield* batches((each) => select(plan(request, [schema]).rows, each));
}

export async function rowsOf(build, batches) {
  const rows = [];
  for await (const batch of batches) {
    for (let record = 0; record < build.recordCount(batch); record++) {
      rows.push({
        text: build.decode(build.recordBytes(batch, record)),
        cells: batch.columns.map((column) => build.cellText(batch, record, column)),
        mark: batch.marks?.[record] ?? 0,
        place: batch.placeOf(record),
      });
    }
  }
  return rows;
}

/** The rows, or the message of a clean refusal. */
export const orRefusal = (build, rows) =>
  rows.catch((error) => {
    if (!(error instanceof build.Failure)) throw error;
    return error.message;
  });
