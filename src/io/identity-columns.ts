// Finds the columns that say which package and which image a row belongs to. `latest --invert` uses them with no flag.

/** The usual names of the package's column. `--by name` uses the first of them that the file has. */
export const PACKAGE_NAMES = [
  ...['name', 'package', 'package_name', 'pkg', 'crate', 'crate_name', 'gem', 'module', 'artifactId'],
  ...['repository', 'repositoryName', 'image', 'project', 'path'],
  ...['repo', 'repositoryUri', 'image_name', 'imageName', 'artifact', 'chart', 'app', 'service', 'component', 'purl'],
];
/** Rows with the same package name belong to different packages if any of these columns differs. */
const SCOPE_NAMES = ['registry', 'namespace', 'repository', 'repo', 'groupId', 'group', 'owner', 'scope', 'ecosystem'];
/** If the version is in this column, as in a list of releases, then `name` is a release's title and not a package. */
const TAG_NAME = 'tagname';
/**
 * The names of the columns for an image's ID and for its digest. An image that was never pushed has an ID and no
 * digest.
 */
const IMAGE_NAMES = [
  ['image_id', 'id'],
  ['digest', 'image_digest', 'manifest_digest', 'sha256', 'sha', 'checksum'],
];

/** How many of the columns that `findIdentity` gives are the image's. They are the last. */
export const IMAGE_COLUMNS = IMAGE_NAMES.length;

const simplified = (name: string): string => name.toLowerCase().replace(/[-_ ]/g, '');

/**
 * The columns that name the package, and then those that name the image, with -1 for each of the latter that is
 * missing. None is among `chosen`, whose first is the version's.
 */
export function findIdentity(header: readonly string[], chosen: readonly number[]): number[] {
  const names = header.map((name, index) => (index === chosen[0] ? '' : simplified(name)));
  const find = (wanted: readonly string[]): number =>
    wanted.map((name) => names.indexOf(simplified(name))).find((index) => index >= 0) ?? -1;
  const hasTitles = simplified(header[chosen[0]] ?? '') === TAG_NAME;
  const ofPackage = new Set([find(PACKAGE_NAMES.slice(Number(hasTitles))), ...SCOPE_NAMES.map((name) => find([name]))]);
  return [...[...ofPackage].filter((index) => index >= 0 && !chosen.includes(index)), ...IMAGE_NAMES.map(find)];
}
