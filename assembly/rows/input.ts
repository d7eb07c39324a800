// What the command's core exports for reading its input.

export { createSplitter, HAS_DOUBLED_QUOTES, NO_DELIMITER, split } from './split';
