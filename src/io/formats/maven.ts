import { advance, MAX_DOCUMENT_BYTES } from '../batch.js';
import { Failure } from '../failure.js';
import type { Frame } from '../schema.js';
import { sectionOf } from '../source.js';
import { batchOf, type TextRow } from '../text-rows.js';
import type { TextReply } from './reply.js';

const NAMES = ['version', 'name', 'groupId', 'artifactId'];

/** maven-metadata.xml. A row is a `version` element inside `versions`. */
export const mavenMetadata: TextReply = {
  recognises: ({ text }) => /^\s*(?:<\?[^>]*>\s*)?<metadata[\s>]/.test(blankComments(text)),

  async read({ file, queue, firstLine }) {
    await queue.fillTo(MAX_DOCUMENT_BYTES);
    if (!queue.isFinal)
      throw new Failure(`${file}: this document is over the limit of ${MAX_DOCUMENT_BYTES >> 20} MiB`);
    // What is written back has the line breaks and the encoding of all output.
    const text = queue.bytes
      .toString('latin1')
      .replace(/\r\n?/g, '\n')
      .replace(/^(<\?xml[^>]*encoding=.)utf-16\w*/i, '$1UTF-8');
    const markup = blankComments(text);
    let known = { offset: 0, place: { line: firstLine, column: 1 } };
    const placeAt = (offset: number) => {
      known = { offset, place: advance(known.place, Buffer.from(text.slice(known.offset, offset), 'latin1')) };
      return known.place;
    };
    const failure = (offset: number, reason: string) => new Failure(`${file}:${placeAt(offset).line}: ${reason}`);

    const last = /<\/metadata>\s*/.exec(markup);
    if (!last) throw failure(text.length, 'the XML ends early; is the file truncated?');
    const after = last.index + last[0].length;
    if (after < text.length) throw failure(after, 'more follows the XML document; give each as a file of its own');
    const list = /<versions\s*>([\s\S]*?)<\/versions\s*>/d.exec(markup)?.indices?.[1];
    if (!list)
      throw new Failure(`${file}: this Maven metadata lists no versions; use the file in the artifact's own folder`);

    const [group, artifact] = NAMES.slice(2).map(
      (name) => new RegExp(`<${name}>\\s*([^<\\s]*)`).exec(markup)?.[1] ?? '',
    );
    const name = `${group}:${artifact}`;
    const rows: TextRow[] = [];
    for (const match of markup.slice(...list).matchAll(/(<version\b[^<>]*>\s*)([^<]*)<\/version\s*>|\S/g)) {
      const [element, opening, version] = match;
      const start = list[0] + match.index;
      if (opening === undefined) throw failure(start, 'expected a version element');
      const place = placeAt(start + opening.length);
      rows.push({ text: element, cells: [version.trim(), name, group, artifact], place: () => place });
    }
    const frame: Frame = {
      format: 'xml',
      contents: { name: 'Maven metadata', package: name },
      opening: Buffer.from(text.slice(0, list[0]), 'latin1'),
      closing: Buffer.from(text.slice(list[1]).trimEnd(), 'latin1'),
      names: [...new Set(markup.slice(...list).match(/[\w-]+(?=\s*=)/g))],
    };
    const schema = { file, frame, names: NAMES, numbered: 0, scheme: 'maven' } as const;
    return sectionOf(schema, (selection) => [batchOf(schema, selection, rows)]);
  },
};

/** Replaces comments with spaces, so that all offsets stay the same. */
function blankComments(xml: string): string {
  return xml.replace(/<!--[\s\S]*?(?:-->|$)/g, (comment) => ' '.repeat(comment.length));
}
