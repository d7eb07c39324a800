import type { Int } from '../../text/int.js';
import { readTagHead } from './tag-head.js';

export { readTail } from './tag-suffix.js';

export function readHead(from: Int): Int {
  return readTagHead(from, true);
}
