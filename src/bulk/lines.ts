const LINE_FEED = 0x0a;
const CARRIAGE_RETURN = 0x0d;

export function withoutByteOrderMark(bytes: Uint8Array): Uint8Array {
  return bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf ? bytes.subarray(3) : bytes;
}

export function countLines(bytes: Uint8Array): number {
  let count = 0;
  for (let start = 0; start < bytes.length; count++) start = bytes.indexOf(LINE_FEED, start) + 1 || bytes.length;
  return count;
}

/** Reads lines by number. Their offsets are found on first use, since many columns are never asked for text. */
export function lineReader(bytes: Uint8Array, lineCount: number): (line: number) => string {
  const decoder = new TextDecoder('utf-8', { ignoreBOM: true });
  let starts: Float64Array | undefined;
  return (line) => {
    starts ??= findStarts(bytes, lineCount);
    const end = starts[line + 1] - 1;
    return decoder.decode(bytes.subarray(starts[line], bytes[end - 1] === CARRIAGE_RETURN ? end - 1 : end));
  };
}

function findStarts(bytes: Uint8Array, lineCount: number): Float64Array {
  const starts = new Float64Array(lineCount + 1);
  starts[lineCount] = bytes.length + 1;
  for (let at = 0, line = 0; at < bytes.length; at++) if (bytes[at] === LINE_FEED) starts[++line] = at + 1;
  return starts;
}
