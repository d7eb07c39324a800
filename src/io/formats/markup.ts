import { Failure } from '../failure.js';
import type { TextReply } from './reply.js';

/** HTML or XML that is no known reply, which is most often a server's error page. */
export const otherMarkup: TextReply = {
  recognises: ({ text }) => /^\s*<(?:\?xml|!doctype|html|error)\b/i.test(text),
  read({ file }, { text }) {
    const heading = /<(?:title|message|h1)>\s*([^<]+?)\s*</i.exec(text)?.[1];
    const says = heading === undefined ? '' : ` that says ${JSON.stringify(heading)}`;
    throw new Failure(`${file}: this is HTML or XML${says}; ask for JSON, or pass --format lines to read it as it is`);
  },
};
