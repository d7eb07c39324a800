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
/** These names say that a tag is a release, but not of which product. */
const GENERIC_NAME = /^(?:(?:v|ver|version|rel|release|releases)(?:[-_./]|$))+$/i;

/** The rows of a package that have one name. */
interface Product {
  readonly name: string;
  /** Its candidates, with the best first. */
  readonly candidates: readonly BestOfKind[];
  readonly count: number;
  readonly lowest: MajorMinor;
  /**
   * The major and minor of its latest version. This is a function because reading a version takes time, and is seldom
   * needed.
   */
  readonly latest: () => MajorMinor;
}

export interface NameJudgement {
  readonly strays: readonly BestOfKind[];
  /** The best row of another name than the chosen one, if that name is as likely to be the main product's. */
  readonly otherMain?: BestOfKind | undefined;
}

/** `candidates` has the best first. `majorMinorOf` reads a row's version. */
export function judgeNames(
  candidates: readonly BestOfKind[],
  majorMinorOf: (row: number) => MajorMinor,
): NameJudgement {
  const products = productsOf(candidates, majorMinorOf);
  if (products.length < 2) return { strays: [] };
  const total = rowCount(products);
  const rare = new Set(products.filter(({ name, count }) => name !== '' && isRare(count, total)));
  // Where most rows have rare names, those are the packages of a large repository.
  const common = 2 * rowCount([...rare]) > total ? products : products.filter((product) => !rare.has(product));
  const { main, siblings } = findMain(common, products);
  const kept = main ? withNewNames(main, common, siblings) : new Set(common);

  const place = products.findIndex((product) => kept.has(product));
  const chosen = products[place];
  const mayBeMain = (product: Product): boolean =>
    !siblings.has(product) && !hasSameLatest(product, chosen) && (!rare.has(product) || continues(product, chosen));
  const otherMain = products.slice(0, place).find(mayBeMain) ?? (main ? undefined : findOtherMain(chosen, products));
  return {
    strays: products.flatMap((product) => (kept.has(product) ? [] : product.candidates)),
    otherMain: otherMain?.candidates[0],
  };
}

/** Groups the candidates by name, in the order of each name's best row. It gives nothing if all have one name. */
function productsOf(candidates: readonly BestOfKind[], majorMinorOf: (row: number) => MajorMinor): Product[] {
  const byName = new Map<string, BestOfKind[]>();
  for (const candidate of candidates) {
    const name = productName(candidate.prefix);
    byName.get(name)?.push(candidate) ?? byName.set(name, [candidate]);
  }
  if (byName.size < 2) return [];
  return Array.from(byName, ([name, own]) => ({
    name,
    candidates: own,
    count: rowCount(own),
    lowest: own.map(({ lowest }) => lowest).sort(compareMajorMinor)[0],
    latest: () => majorMinorOf(own[0].row),
  }));
}

export const isGeneric = (prefix: string): boolean => GENERIC_NAME.test(nameOf(prefix));

const productName = /* @__PURE__ */ memoized((prefix) => {
  const name = nameOf(prefix).toLowerCase();
  if (name === '' || isGeneric(prefix)) return '';
  // The rc of rc-8.2 is a stage of the product that has no name.
  const parts = /^[a-z]+$/.test(name) ? tryParts(`${name}-0.0`, 'vcs') : undefined;
  return parts && !(parts instanceof Fault) && (parts.traits ?? 0) & Trait.Prerelease ? '' : name;
}, 1 << 14);

/**
 * Finds the main product among the `common` ones, if there is one. The siblings are the products whose names extend a
 * name that three or more extend.
 */
function findMain(common: readonly Product[], all: readonly Product[]): { main?: Product; siblings: Set<Product> } {
  const extensions = new Map<string, Product[]>(common.map(({ name }) => [name, []]));
  for (const product of all) {
    for (const { index } of product.name.matchAll(/(?<=.)[-_./]/g))
      extensions.get(product.name.slice(0, index))?.push(product);
  }
  const extending = ({ name }: Product): Product[] => extensions.get(name) as Product[];
  const bySize = [...common].sort((a, b) => b.count - a.count);
  const largest = bySize[0].count > (bySize[1]?.count ?? 0) ? bySize[0] : undefined;
  if (largest?.name === '') return { main: largest, siblings: new Set() };
  const stems = bySize.filter((product) => extending(product).length >= FEWEST_EXTENSIONS);
  const siblings = new Set(stems.flatMap(extending));
  const roots = stems.filter((stem) => !siblings.has(stem));
  if (roots.length > 0) return { main: roots.length === 1 ? roots[0] : undefined, siblings };
  return { main: largest && extending(largest).length > 0 ? largest : undefined, siblings: new Set() };
}

/** The main product, and each name that it was given later. */
function withNewNames(main: Product, products: readonly Product[], siblings: ReadonlySet<Product>): Set<Product> {
  const kept = new Set([main]);
  let last = main;
  for (const product of [...products].reverse()) {
    const isSure =
      product.name === '' || product.lowest[0] === last.latest()[0] || product.count >= FEWEST_AT_NEW_MAJOR;
    if (siblings.has(product) || !isSure || !continues(product, last)) continue;
    kept.add(product);
    last = product;
  }
  return kept;
}

/**
 * For a package with no known main product, where the highest version was chosen: another name that may be the main
 * one.
 */
function findOtherMain(chosen: Product, products: readonly Product[]): Product | undefined {
  if (chosen.name === '' && !isRare(chosen.count, rowCount(products))) return undefined;
  const others: Product[] = [];
  let earliest = chosen;
  for (const product of products) {
    if (hasSameLatest(product, chosen) || (product.candidates[0].isPrerelease && !chosen.candidates[0].isPrerelease))
      continue;
    if (continues(earliest, product)) earliest = product;
    else others.push(product);
  }
  const unnamed = others.find(({ name, latest }) => name === '' && compareMajorMinor(latest(), chosen.latest()) === 0);
  const isMostlyOthers = 3 * rowCount(others) > rowCount(products);
  return unnamed ?? (isMostlyOthers ? others.sort((a, b) => b.count - a.count)[0] : undefined);
}

/** Whether two names have the same latest version, as when each release is tagged twice. */
function hasSameLatest(a: Product, b: Product): boolean {
  return a.candidates[0].rank === b.candidates[0].rank;
}

/** Whether a name starts where another stopped: on the same minor number, on the next, or on the next major. */
function continues({ lowest: [major, minor] }: Product, earlier: Product): boolean {
  const latest = earlier.latest();
  if (major === latest[0]) return minor === latest[1] || minor === latest[1] + 1;
  return major === latest[0] + 1 && minor === 0;
}

function compareMajorMinor(a: MajorMinor, b: MajorMinor): number {
  return a[0] - b[0] || a[1] - b[1];
}
