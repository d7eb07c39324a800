// The library's core is embedded as ASCII with one character for most bytes, which gzip shrinks by a quarter more than
// base64. The text opens with all 256 bytes in hex, the most frequent first. Each character after that is a place in
// that list, which a space or an exclamation mark before it moves on by one or two alphabets.

import { SPACE } from '../text/ascii.js';

const FIRST_CODE = 0x28;
const CODES = 87;

export function unpack(text: string): Uint8Array<ArrayBuffer> {
  const list = Uint8Array.from({ length: 256 }, (_, place) =>
    Number.parseInt(text.slice(2 * place, 2 * place + 2), 16),
  );
  const bytes = new Uint8Array(text.length);
  let length = 0;
  for (let at = 2 * list.length; at < text.length; at++) {
    const code = text.charCodeAt(at);
    bytes[length++] =
      list[(code >= FIRST_CODE ? code : (code - SPACE + 1) * CODES + text.charCodeAt(++at)) - FIRST_CODE];
  }
  return bytes.subarray(0, length);
}
