/** The amounts, in bytes, by which work is divided. Tests shrink them, so that a small input takes every path. */
export const SIZES = {
  /** What one read of a file asks for. It stays in the cache while it is split and scanned. */
  chunk: 256 << 10,
  /** The part of a file that a thread takes at a time. It is a multiple of `chunk`. */
  range: 2 << 20,
  /** The least input that repays starting a thread. */
  inputPerThread: 16 << 20,
  /** The least of -S that a thread may be given. */
  memoryPerThread: 64 << 20,
  /** Rows that take at most this much memory are sorted sooner in one store than in buckets. */
  sortedAtOnce: 20 << 20,
  /** Neighbouring buckets are sorted together up to this size, which keeps them in the cache. */
  bucket: 512 << 10,
};
