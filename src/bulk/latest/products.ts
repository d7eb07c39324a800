// The rules about the names before the versions, which decide what a repository's main product is. docs/latest.md gives
// each rule with its reason.

import { Trait } from '../../key/traits.js';
import { tryParts } from '../../schemes/index.js';
import { Fault } from '../../text/error.js';
import { memoized } from '../../text/memoized.js';
import { nameOf } from '../../version/family.js';
import { type BestOfKind, isRare, type MajorMinor, rowCount } from './best-of-kind.js';

/** A name that this many others extend is the main product's. */
const FEWEST_EXTENSIONS = 3;
/** Siblings also start at numbers such as 2.0, so a name that does needs this many rows to pass for a new name. */
const FEWEST_AT_NEW_MAJOR = 5;
const NAME_JOINERS = '-_./';
/** These names say that a tag is a release, but not of which product. */
const GENERIC_NAME = /^(?:(?:v|ver|version|rel|release|releases)(?:[-_./]|$))+$/i;

/** The rows of a package that have one name. There may be a million, so what is found about each is kept in it. */
interface Product {
  readonly name: string;
  readonly best: BestOfKind;
  count: number;
  lowest: MajorMinor;
  /** How many other names extend this one, as tool-cli does tool. It is 0 unless this one may be the main product. */
  extensionCount: number;
  isSibling: boolean;
  isKept: boolean;
}

/** The major and minor of a product's latest version. Reading a version takes time, and is seldom needed. */
type LatestOf = (product: Product) => MajorMinor;

export interface NameJudgement {
  /** The candidates that are no strays. */
  readonly kept: readonly BestOfKind[];
  /** The best row of another name than the chosen one, if that name is as likely to be the main product's. */
  readonly otherMain?: BestOfKind | undefined;
}

/** `candidates` has the best first. `majorMinorOf` reads a row's version. */
export function judgeNames(
  candidates: readonly BestOfKind[],
  majorMinorOf: (row: number) => MajorMinor,
): NameJudgement {
  if (candidates.every(({ prefix }) => prefix === '')) return { kept: candidates };
  const byName = new Map<string, Product>();
  const owners = candidates.map((candidate) => addToProduct(byName, candidate));
  if (byName.size < 2) return { kept: candidates };
  const [products, total] = [[...byName.values()], rowCount(candidates)];
  const latestOf: LatestOf = ({ best }) => majorMinorOf(best.row);
  const isUsual = ({ name, count }: Product): boolean => name === '' || !isRare(count, total);
  const usual = products.filter(isUsual);
  // Where most rows have rare names, those are the packages of a large repository.
  const common = 2 * rowCount(usual) < total ? products : usual;
  const main = findMain(
    common,
    products,
    common === products ? byName : new Map(usual.map((each) => [each.name, each])),
  );
  for (const product of main ? withNewNames(main, common, latestOf) : common) product.isKept = true;

  const place = products.findIndex(({ isKept }) => isKept);
  const chosen = products[place];
  const mayBeMain = (product: Product): boolean =>
    !product.isSibling && !hasSameLatest(product, chosen) && (isUsual(product) || continues(product, latestOf(chosen)));
  const otherMain =
    products.slice(0, place).find(mayBeMain) ?? (main ? undefined : findOtherMain(chosen, products, latestOf));
  return { kept: candidates.filter((_, i) => owners[i].isKept), otherMain: otherMain?.best };
}

function addToProduct(byName: Map<string, Product>, candidate: BestOfKind): Product {
  const { prefix, count, lowest } = candidate;
  const name = productName(prefix);
  let product = byName.get(name);
  if (!product) {
    product = { name, best: candidate, count: 0, lowest, extensionCount: 0, isSibling: false, isKept: false };
    byName.set(name, product);
  }
  product.count += count;
  if (compareMajorMinor(lowest, product.lowest) < 0) product.lowest = lowest;
  return product;
}

export const isGeneric = (prefix: string): boolean => GENERIC_NAME.test(nameOf(prefix));

function productName(prefix: string): string {
  const name = nameOf(prefix).toLowerCase();
  // The rc of rc-8.2 is a stage of the product that has no name.
  return GENERIC_NAME.test(name) || (/^[a-z]+$/.test(name) && isStage(name)) ? '' : name;
}

const isStage = /* @__PURE__ */ memoized((word) => {
  const parts = tryParts(`${word}-0.0`, 'vcs');
  return !(parts instanceof Fault) && ((parts.traits ?? 0) & Trait.Prerelease) !== 0;
}, 1 << 14);

/**
 * Finds the main product among the `common` ones, if there is one. It marks the siblings, which are the products whose
 * names extend a name that three or more extend.
 */
function findMain(
  common: readonly Product[],
  all: readonly Product[],
  commonByName: ReadonlyMap<string, Product>,
): Product | undefined {
  const first = mostCommon(common);
  const largest = common.some((product) => product !== first && product.count === first.count) ? undefined : first;
  if (largest?.name === '') return largest;
  const extensions: [stem: Product, extension: Product][] = [];
  for (const product of all) {
    for (let end = 1; end < product.name.length; end++) {
      const stem = NAME_JOINERS.includes(product.name[end]) ? commonByName.get(product.name.slice(0, end)) : undefined;
      if (stem) extensions.push([stem, product]);
    }
  }
  for (const [stem] of extensions) stem.extensionCount++;
  for (const [stem, product] of extensions) product.isSibling ||= stem.extensionCount >= FEWEST_EXTENSIONS;
  const roots = common.filter(({ extensionCount, isSibling }) => extensionCount >= FEWEST_EXTENSIONS && !isSibling);
  if (roots.length > 0) return roots.length === 1 ? roots[0] : undefined;
  return largest?.extensionCount ? largest : undefined;
}

/** The first of those that have the most rows. */
function mostCommon(products: readonly Product[]): Product {
  return products.reduce((most, product) => (product.count > most.count ? product : most));
}

/** The main product, and each name that it was given later. */
function withNewNames(main: Product, products: readonly Product[], latestOf: LatestOf): Product[] {
  const kept = [main];
  for (const product of [...products].reverse()) {
    const latest = latestOf(kept[kept.length - 1]);
    const isSure = product.name === '' || product.lowest[0] === latest[0] || product.count >= FEWEST_AT_NEW_MAJOR;
    if (!product.isSibling && isSure && continues(product, latest)) kept.push(product);
  }
  return kept;
}

/**
 * For a package with no known main product, where the highest version was chosen: another name that may be the main
 * one.
 */
function findOtherMain(chosen: Product, products: readonly Product[], latestOf: LatestOf): Product | undefined {
  if (chosen.name === '' && !isRare(chosen.count, rowCount(products))) return undefined;
  const others: Product[] = [];
  let earliest = chosen;
  for (const product of products) {
    if (hasSameLatest(product, chosen) || (product.best.isPrerelease && !chosen.best.isPrerelease)) continue;
    if (continues(earliest, latestOf(product))) earliest = product;
    else others.push(product);
  }
  const unnamed = others.find(
    (other) => other.name === '' && compareMajorMinor(latestOf(other), latestOf(chosen)) === 0,
  );
  return unnamed ?? (3 * rowCount(others) > rowCount(products) ? mostCommon(others) : undefined);
}

/** Whether two names have the same latest version, as when each release is tagged twice. */
function hasSameLatest(a: Product, b: Product): boolean {
  return a.best.rank === b.best.rank;
}

/** Whether a name starts where another's `latest` stopped: on the same minor, the next, or the next major. */
function continues({ lowest: [major, minor] }: Product, latest: MajorMinor): boolean {
  if (major === latest[0]) return minor === latest[1] || minor === latest[1] + 1;
  return major === latest[0] + 1 && minor === 0;
}

function compareMajorMinor(a: MajorMinor, b: MajorMinor): number {
  return a[0] - b[0] || a[1] - b[1];
}
