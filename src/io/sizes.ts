/** The amounts, in bytes, by which work is divided. Tests shrink them, so that a small input takes every path. */
export const SIZES = {
  /** What one read of a file asks for. It stays in the cache while it is split and scanned. */
  chunk: 256 << 10,
  /** The part of a file that a thread takes at a time. It is a multiple of `chunk`. */
  range: 2 << 20,
  /** The least input that repays starting a thread. The main thread reads about half as much while another starts. */
  inputPerThread: 12 << 20,
  /** The least of -S that a thread may be given. */
  memoryPerThread: 64 << 20,
  /** Rows whose footprint is at most this are sorted with no buckets. */
  sortedAtOnce: 48 << 20,
  /** Neighbouring buckets are sorted together up to this size, which keeps them in the cache. */
  bucket: 512 << 10,
};
