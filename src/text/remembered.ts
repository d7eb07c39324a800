const MOST_REMEMBERED = 1 << 18;

/** `work`, done once for each text. Once it holds too many it starts afresh, which bounds its memory. */
export function remembered<Result>(work: (text: string) => Result): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined && !results.has(text)) {
      if (results.size === MOST_REMEMBERED) results.clear();
      result = work(text);
      results.set(text, result);
    }
    return result as Result;
  };
}
