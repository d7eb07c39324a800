/**
 * Caches the result of `work` for each key. The cache is emptied when it has `most` results, which bounds its memory.
 */
export function memoized<Result, Key = string>(work: (key: Key) => Result, most = 1 << 18): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) {
      if (results.size === most) results.clear();
      result = work(key);
      results.set(key, result);
    }
    return result as Result;
  };
}
