import { Failure } from '../failure.js';
import type { TextReply } from './reply.js';

/** A chart repository's index.yaml. Its charts and their dependencies both have versions, so it takes a YAML parser. */
export const helmIndex: TextReply = {
  recognises: ({ text }) => /^entries:/m.test(text) && /^ *(?:- )?(?:apiVersion|version):/m.test(text),
  read({ file }) {
    const command = 'helm search repo NAME --versions --devel -o json';
    throw new Failure(`${file}: this is a Helm index, in YAML; add its repository, and pipe in ${command}`);
  },
};
