import { Failure } from '../failure.js';
import type { TextReply } from './reply.js';

/** A code fence, a comment, or the headers that `curl -i` prints. */
const PREAMBLE = /^(?:(?:```|\/\/|#).*\s+)+|^HTTP\/\d.*\s+(?:[\w-]+:.*\s+)*/;

/** JSON under other text, which would be taken for CSV. */
export const buriedJson: TextReply = {
  recognises: ({ text }) => PREAMBLE.test(text) && /^(?:\[\s*)?\{\s*"|^\[\s*"/.test(text.replace(PREAMBLE, '')),
  read({ file, firstLine }, { text }) {
    const line = firstLine + (PREAMBLE.exec(text)?.[0].match(/\r\n?|\n/g)?.length ?? 0);
    throw new Failure(`${file}:${line}: JSON starts here, under other text; remove what is around it`);
  },
};

/** What `npm view` prints for people. */
export const javaScriptList: TextReply = {
  recognises: ({ text }) => /^\[\s+'/.test(text),
  read({ file }) {
    throw new Failure(`${file}: this list has single quotes, and so is not JSON; with npm view, pass --json`);
  },
};
