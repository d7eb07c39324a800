import { Failure } from '../failure.js';
import { has } from '../json/values.js';
import { linesSection } from '../text-rows.js';
import type { DerivedColumns, RowReply, TableReply, TextReply } from './reply.js';

/**
 * The API's default and largest page sizes. Only an HTTP header says whether more pages follow, so a full page is the
 * only sign.
 */
const pageSizes = [30, 100];

export const githubReleases: RowReply = {
  recognises: (row) => has(row, 'tag_name', 'tarball_url'),
  dates: ['published_at', 'created_at'],
  pageSizes,
};

/** `gh release list --json`, if the date was asked for. */
export const ghReleasesJson: RowReply = {
  recognises: (row) => has(row, 'tagName', 'publishedAt'),
  dates: ['publishedAt'],
};

export const githubTags: RowReply = {
  recognises: (row) => has(row, 'name', 'commit.sha') && !has(row, 'version') && !has(row, 'tag'),
  field: 'name',
  pageSizes,
};

/** The versions of a package in GitHub's container registry. The `name` of each is its digest. */
export const githubContainers: RowReply = {
  recognises: (row) => has(row, 'metadata.container.tags'),
  field: 'metadata.container.tags',
  holdsSeveral: true,
  dates: ['updated_at', 'created_at'],
  endField: 'deleted_at',
  scheme: 'tag',
  pageSizes,
};

const RELEASE_NAMES = ['title', 'type', 'tag name', 'published'];
const RELEASE_LINE = /^[^\t]*\t(?:Latest|Draft|Pre-release)?\t[^\t]*\t\d{4}-\d\d-\d\dT[^\t]*$/;
const TAG_AND_MARKS: DerivedColumns = {
  names: ['tag', 'draft', 'prerelease'],
  cellsOf: ([, type, tag]) => [tag, `${type === 'Draft'}`, `${type === 'Pre-release'}`],
};

/** `gh release list`, as it is shown on a terminal. */
export const ghReleaseTable: TableReply = {
  header: /^TITLE +TYPE +TAG NAME +PUBLISHED\b/,
  derived: TAG_AND_MARKS,
};

/** `gh release list` in a pipe, where it has tabs between its cells and no header. */
export const ghReleaseLines: TextReply = {
  recognises: ({ lines }) => lines.length > 0 && lines.every((line) => RELEASE_LINE.test(line)),
  read(source) {
    const names = [...RELEASE_NAMES, ...TAG_AND_MARKS.names];
    const frame = { format: 'tsv', contents: { name: 'a list of GitHub releases' }, delimiter: '\t' } as const;
    return linesSection(
      source,
      { frame, names, numbered: RELEASE_NAMES.length, dates: ['published'] },
      (line, number) => {
        if (!RELEASE_LINE.test(line))
          throw new Failure(`${source.file}:${number}: expected a GitHub release; try --format tsv`);
        const written = line.split('\t');
        return [{ cells: [...written, ...TAG_AND_MARKS.cellsOf(written)] }];
      },
    );
  },
};
