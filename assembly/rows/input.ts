// What the command's core exports for reading its input.

export { splitJson } from './json/split';
export { countLastLine, countLineBreaks } from './place';
export { createSplitter, HAS_DOUBLED_QUOTES, NO_DELIMITER, split } from './split';
