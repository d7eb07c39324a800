export { readHead } from './tag-head.js';
export { readTail } from './tag-suffix.js';
