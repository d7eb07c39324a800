/** `work`, done once for each text. Once it holds `most` results it starts afresh, which bounds its memory. */
export function remembered<Result>(work: (text: string) => Result, most = 1 << 18): (text: string) => Result {
  const results = new Map<string, Result>();
  return (text) => {
    let result = results.get(text);
    if (result === undefined && !results.has(text)) {
      if (results.size === most) results.clear();
      result = work(text);
      results.set(text, result);
    }
    return result as Result;
  };
}
