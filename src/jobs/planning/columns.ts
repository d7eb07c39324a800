// Finds in a schema the columns that the user named, and those that have usual names.

import {
  findName,
  findSpellings,
  findVersionName,
  isNumber,
  MOST_LISTED_NAMES,
  quoteNames,
  simplified,
  VERSION_NAMES,
} from '../../io/columns.js';
import { Failure } from '../../io/failure.js';
import { MARK_NAMES } from '../../io/marks.js';
import { Column, type Fallback, isJson, type Schema } from '../../io/schema.js';
import type { Scheme } from '../../schemes/index.js';
import { quote } from '../../text/error.js';
import { jqPath, shellWord } from '../../text/hints.js';
import { didYouMean } from '../../text/nearest.js';

/** The usual names of the package's column. `--by name` uses the first of them that the file has. */
export const PACKAGE_NAMES = [
  ...['name', 'package', 'package_name', 'pkg', 'crate', 'crate_name', 'gem', 'module', 'artifactId'],
  ...['repository', 'repositoryName', 'repository_name', 'image', 'project', 'path'],
  ...['repo', 'repositoryUri', 'image_name', 'imageName', 'artifact', 'chart', 'app', 'service', 'component', 'purl'],
];
/** Rows with the same package name belong to different packages if any of these columns differs. */
const SCOPE_NAMES = [
  ...['registry', 'namespace', 'repository', 'repo', 'groupId', 'group', 'owner', 'scope', 'ecosystem'],
  ...['repository_id', 'package_html_url'],
];
/** An image that was never pushed has an ID and no digest. */
const IMAGE_NAMES = ['image_id', 'id', 'digest', 'image_digest', 'manifest_digest', 'sha256', 'sha', 'checksum'];
/** If the version is in this column, as in a list of releases, then `name` is a release's title and not a package. */
const TAG_NAME = 'tagname';

/** The columns that are looked for in each file of one input. */
export interface Wanted {
  readonly column: string | undefined;
  readonly by: readonly string[];
  readonly schemeFrom: string | undefined;
  readonly ties: readonly string[];
  /** Those of them that a file may lack, since they may be meant for the other input of a join. */
  readonly optional: readonly string[];
  /** Whether a line such as a==1.0 is to be one cell, and whether that is so that a pattern can search it. */
  readonly takesWholeLines: boolean;
  readonly searchesLines: boolean;
  /** Whether a version is to keep the name before it, where a schema has a column of those. */
  readonly keepsPrefixes?: boolean;
}

/** The names that mean something to a job, as `simplified` gives them: the usual ones, and those that it was given. */
export function watchedNames({ column, schemeFrom, by, ties }: Wanted, newColumns: readonly string[]): Set<string> {
  const usual = [VERSION_NAMES, PACKAGE_NAMES, SCOPE_NAMES, IMAGE_NAMES, MARK_NAMES];
  return new Set([...usual, column ?? [], schemeFrom ?? [], by, ties, newColumns].flat().map(simplified));
}

export interface Found {
  readonly version: number;
  readonly by: readonly number[];
  readonly ties: readonly number[];
  readonly ecosystemColumns: readonly number[];
  /** The place in `by` of the package's name, counted from 1; or 0. */
  readonly namePlace: number;
  /** The scheme that the version's column is known to have. */
  readonly scheme: Scheme | undefined;
  /** The optional columns that the schema lacks. */
  readonly lacked: readonly string[];
  /** Whether the rows are lines that are cut into a name and a version. */
  readonly cutsLines: boolean;
}

export function findColumns(wanted: Wanted, schema: Schema): Found {
  const none = { by: [], ties: [], ecosystemColumns: [], namePlace: 0, lacked: [], cutsLines: false };
  if (schema.isEmpty) return { ...none, version: Column.row, scheme: schema.scheme };
  if (takesWholeLines(wanted, schema)) {
    const { by, ties } = findColumns(wanted, { file: schema.file, frame: schema.frame, names: [], numbered: 1 });
    const asRow = (): number => Column.row;
    return { ...none, version: Column.row, by: by.map(asRow), ties: ties.map(asRow), scheme: undefined };
  }
  if (wanted.keepsPrefixes && schema.prefixed !== undefined && wanted.column === undefined)
    return { ...none, version: schema.prefixed, scheme: undefined };
  const lacked: string[] = [];
  const orDefault = (
    name: string,
    find: (name: string) => number | undefined,
    fallback: number | undefined,
  ): number => {
    const found = find(name);
    if (found !== undefined) return found;
    if (fallback === undefined || !wanted.optional.includes(name)) throw missingColumn(schema, name);
    lacked.push(name);
    return fallback;
  };
  const named = (name: string): number | undefined => findColumn(schema, name);

  const usual = usualVersion(schema);
  // A ref is all that git lists, whatever -k says.
  const column = schema.frame.format === 'git' ? undefined : wanted.column;
  const version = column === undefined ? usual : orDefault(column, named, usual);
  if (version === undefined) throw missingVersion(schema);
  const findKey = (name: string): number | undefined => (name === 'name' ? findPackage(schema, version) : named(name));
  const by = wanted.by.map((name) => orDefault(name, findKey, findKey('name')));

  const [ecosystem, purl] = ['ecosystem', 'purl'].map((name) => findName(schema.names, [name]));
  // A tool's own listing has fixed columns, so --scheme-from must be meant for some other file.
  const isFixed = schema.frame.format === 'xml' || (!schema.frame.names && schema.kind !== 'package lines');
  const own = wanted.schemeFrom === undefined || isFixed ? ecosystem : orDefault(wanted.schemeFrom, named, ecosystem);
  const ecosystemColumns = [...new Set([own, schema.kind === 'inventory' ? -1 : purl])].filter((index) => index >= 0);
  const isName = (index: number): boolean =>
    index === Column.documentName || findName([schema.names[index] ?? ''], PACKAGE_NAMES) >= 0;
  // With no --by, lines that have prefixes are left to `auto`, as they are when those stay on.
  const scheme = version === usual && (schema.prefixed === undefined || by.length > 0) ? schema.scheme : undefined;
  const cutsLines = schema.kind === 'package lines';
  const ties = findNamed(schema, wanted.ties);
  return { version, by, ties, ecosystemColumns, namePlace: by.findIndex(isName) + 1, scheme, lacked, cutsLines };
}

function takesWholeLines(wanted: Wanted, { kind, numbered, prefixed }: Schema): boolean {
  if (kind !== 'package lines') return false;
  const { column, by, optional } = wanted;
  const isAsked = prefixed === undefined ? wanted.takesWholeLines : wanted.searchesLines;
  if (numbered > 0) return isAsked && !isNumber(column);
  // Column 1 of a list of lines is the whole line.
  return isAsked || ([column, ...by].includes('1') && !optional.includes('1'));
}

function usualVersion({ version, names, numbered }: Schema): number | undefined {
  return version ?? (numbered === 1 ? 0 : orUndefined(findVersionName(names, undefined)));
}

const orUndefined = (index: number): number | undefined => (index < 0 ? undefined : index);

function findColumn({ names, numbered }: Schema, wanted: string): number | undefined {
  const isNumbered = /^[1-9]\d*$/.test(wanted) && Number(wanted) <= numbered;
  const index = findName(names, wanted === 'name' ? PACKAGE_NAMES : [wanted]);
  return orUndefined(index) ?? (isNumbered ? Number(wanted) - 1 : undefined);
}

function findPackage(schema: Schema, version: number): number | undefined {
  if (needsDocumentName(schema, version)) return Column.documentName;
  // Where a reply has its tag or its digest in `name`, that is not the package.
  const isTaken = (name: string, index: number): boolean =>
    index === schema.version || (schema.isNameDigest === true && name === 'name');
  const names = schema.names.map((name, index) => (isTaken(name, index) ? '' : name));
  return findColumn({ ...schema, names }, 'name');
}

const needsDocumentName = ({ hasDocumentName = false, names }: Schema, version: number): boolean =>
  hasDocumentName && (names[version] === 'name' || !names.includes('name'));

/**
 * The columns beside those in `found` that tell packages apart, each under the part that it plays. `latest --invert`
 * uses them with no flag.
 */
export function findIdentity(schema: Schema, { version, by }: Found): Map<string, number> {
  const names = namesBeside(schema, version);
  const find = (wanted: readonly string[]): number =>
    wanted.map((name) => names.indexOf(simplified(name))).find((index) => index >= 0) ?? Column.none;
  const hasTitles = simplified(schema.names[version] ?? '') === TAG_NAME;
  const parts: [string, number][] = [
    ['document', needsDocumentName(schema, version) ? Column.documentName : Column.none],
    ['package', find(PACKAGE_NAMES.slice(Number(hasTitles)))],
    ...SCOPE_NAMES.map((name): [string, number] => [name, find([name])]),
  ];
  const taken = new Set([Column.none, ...by]);
  return new Map(parts.filter(([, column]) => !taken.has(column) && taken.add(column)));
}

/**
 * Rows of JSON from several sources may each spell a field in their own case, or have the package's name in a field of
 * their own. So where one of the `taken` fields is empty, another spelling counts. For `usualName`, which was chosen by
 * its usual name, so does the next usual one.
 */
export function findFallbacks(schema: Schema, taken: readonly number[], usualName: number): Fallback[] {
  const { names, frame, version } = schema;
  if (!isJson(frame.format)) return [];
  const usual = version === undefined ? PACKAGE_NAMES.filter((name) => name !== 'purl') : [];
  return taken.flatMap((column) => {
    const wanted = column < 0 ? [] : [names[column], ...(column === usualName ? usual : [])];
    const others = new Set(wanted.flatMap((name) => findSpellings(names, name)));
    return [...others].filter((other) => !taken.includes(other)).map((other): Fallback => [column, other]);
  });
}

export function findImageColumns(schema: Schema, { version }: Found): number[] {
  const wanted = IMAGE_NAMES.map(simplified);
  const named = namesBeside(schema, version).flatMap((name, index) => (wanted.includes(name) ? index : []));
  // One reference may come with its digest and also without it.
  return schema.prefixed === undefined || version === Column.row ? named : [...named, schema.prefixed];
}

/** Some columns that must all be there. */
function findNamed(schema: Schema, names: readonly string[]): number[] {
  return names.map((name) => {
    const column = findColumn(schema, name);
    if (column === undefined) throw missingColumn(schema, name);
    return column;
  });
}

/** The columns that are named, or else those in which a reply has its dates. */
export function findDateColumns(schema: Schema, names: readonly string[] | undefined): number[] {
  const found = names
    ? findNamed(schema, names)
    : (schema.dates ?? []).flatMap((name) => findColumn(schema, name) ?? []);
  if (found.length > 0 || schema.hasDocumentDates) return found;
  const need = `--keep-since needs a date for each row; name its ${nounOf(schema)} with --date-column`;
  throw new Failure(`${schema.file}: ${need}; ${listColumns(schema)}`);
}

/** The simplified names, with nothing in place of any that is known to mean something else. */
function namesBeside({ names, isNameDigest, kind }: Schema, version: number): string[] {
  if (kind === 'package lines' && version === Column.row) return [];
  return names.map((name, index) => (index === version || (isNameDigest && name === 'name') ? '' : simplified(name)));
}

const nounOf = ({ frame: { format } }: Schema): string => (isJson(format) || format === 'xml' ? 'field' : 'column');

function missingColumn(schema: Schema, wanted: string): Failure {
  if (wanted === 'name' && schema.names.includes(wanted))
    return new Failure(`${schema.file}: the "name" of these rows is not their package's; add a "repository" to each`);
  const isNamedOnly = isNumber(wanted) && schema.numbered === 0 && schema.names.length > 0;
  const hint = isNamedOnly ? ', and they go by name alone' : didYouMean(wanted, schema.names);
  return new Failure(`${schema.file}: there is no ${nounOf(schema)} ${quote(wanted)}; ${listColumns(schema)}${hint}`);
}

function missingVersion(schema: Schema): Failure {
  const { file, names, list, frame } = schema;
  const likely = names.slice(0, MOST_LISTED_NAMES).find((name) => /version|release|tag/i.test(name));
  const column = likely ?? (list?.holdsText ? list.path.join('.') : undefined);
  // Rows that do not stand one after another may be at any depth.
  const filter = list && (frame.format === 'ndjson' ? jqPath(list.path) : `.. | ${jqPath(list.path)}? | arrays`);
  const forList = filter ? `; to read a list, pipe it through jq ${shellWord(filter)}` : '';
  const hint = column === undefined ? forList : `; try -k ${shellWord(column)}`;
  return new Failure(`${file}: name the version's ${nounOf(schema)} with -k; ${listColumns(schema)}${hint}`);
}

function listColumns(schema: Schema): string {
  const { names, numbered } = schema;
  if (names.length > 0) return `the ${nounOf(schema)}s are ${quoteNames(names)}`;
  if (numbered === 0) return `the rows have no ${nounOf(schema)}s`;
  return numbered === 1 ? 'each row is a single value' : `there is no header, and the columns are 1 to ${numbered}`;
}
