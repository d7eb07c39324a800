import { sortKey } from '../../version/key.js';
import { isValid, tryParse } from '../../version/parse.js';
import { at, has, isObject, type JsonObject, listAt, textAt } from '../json/values.js';
import { type PackageLines, packageLines } from './package-lines.js';
import type { DocumentReply, RowReply, TableReply, TextReply } from './reply.js';

/** A release is yanked when all its files are. A file's mark may be a reason in place of `true`. */
const isYanked = (files: unknown): boolean =>
  Array.isArray(files) && files.length > 0 && files.every((file) => at(file, 'yanked'));

/** A release is as young as its last file. These times are all UTC, so their texts are in order. */
const lastUpload = (files: unknown, field: string): string =>
  (Array.isArray(files) ? files : [])
    .map((file) => textAt(file, field))
    .sort()
    .at(-1) ?? '';

/** PyPI's JSON API. */
export const pypiProject: DocumentReply = {
  recognises: (project) => has(project, 'info') && isObject(project.releases),
  format: 'npm',
  list: 'releases',
  scheme: 'pep440',
  packageName: (project) => at(project, 'info.name'),
  withdrawn: ({ releases }) =>
    Object.entries(releases as JsonObject).flatMap(([version, files]) => (isYanked(files) ? version : [])),
  datesOf: ({ releases }) =>
    Object.entries(releases as JsonObject).map(([version, files]) => [
      version,
      lastUpload(files, 'upload_time_iso_8601') || lastUpload(files, 'upload_time'),
    ]),
};

/** The simple repository API in JSON, where only a file's name says which release it belongs to. */
export const pypiSimple: DocumentReply = {
  recognises: (project) =>
    Array.isArray(project.files) && Array.isArray(project.versions) && has(project, 'meta.api-version'),
  format: 'npm',
  list: 'versions',
  scheme: 'pep440',
  packageName: (project) => project.name,
  withdrawn: (project) => filesOfVersions(project).flatMap(([version, files]) => (isYanked(files) ? version : [])),
  datesOf: (project) => filesOfVersions(project).map(([version, files]) => [version, lastUpload(files, 'upload-time')]),
};

function filesOfVersions(project: JsonObject): [version: string, files: unknown][] {
  const files = new Map<string, unknown[]>();
  for (const file of listAt(project, 'files')) {
    const key = keyOf(versionOfFile(textAt(file, 'filename'), textAt(project, 'name')));
    files.set(key, [...(files.get(key) ?? []), file]);
  }
  const versions = listAt(project, 'versions').filter((version) => typeof version === 'string');
  return versions.map((version) => [version, files.get(keyOf(version))]);
}

/** `pip list` */
export const pipList: TableReply = {
  header: /^Package +Version(?: *$| +(?:Latest|Editable|Location|Build)\b)/,
  scheme: 'pep440',
};

const PIP_FIELD = /^(?:name|version|editable_project_location|latest_version|latest_filetype|location|installer)$/;
const NORMAL_VERSION = /^(?:\d+!)?\d+(?:\.\d+)*(?:(?:a|b|rc)\d+)?(?:\.post\d+)?(?:\.dev\d+)?(?:\+[a-z\d.]+)?$/;

/** `pip list --format json`. Any list of names and versions has this shape, so something more must point to Python. */
export const pipListJson: RowReply = {
  recognises: (row) => has(row, 'name', 'version') && Object.keys(row).every((field) => PIP_FIELD.test(field)),
  isLikely(rows, text) {
    if (!rows.every((row) => isObject(row) && pipListJson.recognises(row))) return false;
    const [names, versions] = ['name', 'version'].map((field) => rows.map((row) => textAt(row, field)));
    const isEachOnce = new Set(names).size === names.length && names.every((name) => /^[\w.-]+$/.test(name));
    const hasPythonsVersion = versions.some((version) => /^[\d.]+[!a-z]/.test(version));
    // Old packages have versions that PEP 440 would spell otherwise, or refuse.
    const isNormal = 10 * versions.filter((version) => NORMAL_VERSION.test(version)).length >= 9 * versions.length;
    if (!isEachOnce || hasPip(rows)) return isEachOnce;
    const hasPythonsLayout = /^\{"name": "[^"]*", "version": "/.test(text);
    const isUnlikeNpm = names.some((name) => /[A-Z_]/.test(name)) && versions.some((version) => !isValid(version));
    return (
      isNormal &&
      versions.every((version) => !version.includes('-')) &&
      (hasPythonsLayout || hasPythonsVersion || isUnlikeNpm)
    );
  },
  isSure: hasPip,
  scheme: 'pep440',
};

function hasPip(rows: readonly unknown[]): boolean {
  const fields = ['editable_project_location', 'latest_filetype', 'installer'];
  return rows.some((row) => at(row, 'name') === 'pip' || fields.some((field) => has(row, field)));
}

/** A pinned requirement, with any extras. A marker, a hash, a comment or more specifiers may follow it. */
const PINNED = /^([a-z\d][\w.-]*)\s*(?:\[[^\]]*\]\s*)?\(?===?\s*([^\s;,#\\*)]+)(?=$|[\s;\\#)]|,\s*[<>!~=])/i;
/** One that has a name and is not pinned to a version: a range, or a URL after an @. */
const UNPINNED = /^([a-z\d][\w.-]*)\s*(?:\[[^\]]*\]\s*)?(?:@\s|@\w[\w+]*:|\(?(?:[<>!~=]=|[<>])|[;#\\]|--|$)/i;
/** A URL, a folder, an archive or another file of requirements. */
const LOCATION = /^(?:-[er]|--editable|--requirement|[.~/\\$]|[a-z][\w+.-]*:[/\\]|file:|[\w.-]+[/\\]|\S+\.whl\b)/i;
/** A comment, an option, or the rest of a line that ended in a backslash. */
const REMARK = /^(?:[#;]|\\$|-(?![er]|-editable|-requirement))/;

const PINNED_LINES: PackageLines = {
  recognises: (lines) =>
    lines.some((line) => PINNED.test(line)) &&
    lines.every((line) => [PINNED, UNPINNED, LOCATION, REMARK].some((pattern) => pattern.test(line))),
  names: ['name', 'version'],
  rowOf(line) {
    if (REMARK.test(line)) return undefined;
    return { cells: PINNED.exec(line)?.slice(1) ?? cutUnpinned(line) };
  },
};

/** The name of a wheel's file has its version. That of any other archive is trusted only for the package. */
function cutUnpinned(line: string): string[] {
  const file = line
    .split(/[#;?]/)[0]
    .trim()
    .split(/[/\\\s]/)
    .at(-1) as string;
  const wheel = /^([\w.]+)-(\d[^-]*)-.*\.whl$/
    .exec(file)
    ?.slice(1)
    .map((part) => part.replace(/%2B/i, '+'));
  const archive = /\.(?:zip|tar\.\w+)$/.test(file) ? /^([a-z][\w.-]*?)-\d/i.exec(file) : null;
  const stated = file === line && archive ? null : UNPINNED.exec(line);
  return wheel ?? [(stated ?? /[#&]egg=([\w.-]+)/.exec(line) ?? archive)?.[1] ?? line, ''];
}

/** `pip freeze`, and a requirements file whose versions are pinned. */
export const pipFreeze: TextReply = packageLines({ ...PINNED_LINES, scheme: 'pep440' });

/** The same lines are not Python's if every version is a tag that PEP 440 refuses, as in kit==1.0-alpine. */
export const pinnedTags: TextReply = packageLines({
  ...PINNED_LINES,
  recognises: (lines, hints) =>
    PINNED_LINES.recognises(lines, hints) &&
    lines
      .flatMap((line) => PINNED.exec(line)?.[2] ?? [])
      .every((text) => !isValid(text, 'pep440') && isValid(text, 'tag')),
});

/** A file's name starts with the project's, spelled with any case and punctuation. */
function versionOfFile(filename: string, project: string): string {
  const words = project.split(/[-_.]+/).length;
  const rest = filename.replace(new RegExp(`^(?:[^-_.]+[-_.]+){${words}}`), '');
  return /\.(?:whl|egg)$/.test(rest) ? rest.split('-')[0] : rest.replace(/\.(?:tar\.\w+|\w+)$/, '');
}

/** A file may spell its version otherwise than the list does. */
function keyOf(text: string): string {
  const version = tryParse(text, { scheme: 'pep440' });
  return version ? sortKey(version) : text;
}
