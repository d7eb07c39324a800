// What each type of package URL means, by the specification and by what syft, Trivy and osv-scalibr write.

import { imageName } from './ecosystem-table.js';

/** A package URL's parts, decoded. */
export interface PurlParts {
  readonly namespace: string;
  readonly name: string;
  readonly version: string;
  readonly subpath: string;
  qualifier(key: string): string;
}

export interface PurlType {
  /** The name that rows are written with, if that is not the type's. */
  readonly ecosystem?: string;
  /**
   * What joins the namespace to the name, which by default is a slash. A `vendor` is a distribution, and that or a
   * namespace which is `ignored` is no part of the name.
   */
  readonly namespace?: ':' | '.' | 'vendor' | 'ignored';
  /**
   * By default case counts. Where it is `ignored`, the ecosystem's rule for names ignores it too. Where it is `lost`,
   * it counts, and yet some tools put the URL in lower case.
   */
  readonly case?: 'ignored' | 'lost';
  /** The qualifiers that may name a source package. */
  readonly sources?: readonly string[];
  /** Its other qualifiers that change with the version. Any that is not listed may tell two packages apart. */
  readonly ofVersion?: readonly string[];
  /** Whether the subpath may be the end of the name. */
  readonly mayEndInSubpath?: boolean;
  /** Mends the joined name. */
  readonly nameOf?: (joined: string) => string;
  /** Takes the name or the version from the qualifiers, where those have more of it. */
  readonly qualify?: (joined: string, parts: PurlParts) => { name: string; version: string };
}

const apk: PurlType = { namespace: 'vendor', case: 'ignored', sources: ['upstream', 'origin'] };
const maven: PurlType = { namespace: ':', case: 'lost' };
const vscode: PurlType = { ecosystem: 'vscode', namespace: '.', case: 'ignored' };
const image: PurlType = { ecosystem: 'oci', case: 'ignored', ofVersion: ['tag'] };

/** A type that is not here has the defaults, as cargo, cran, hackage, julia and opam do. */
export const PURL_TYPES: ReadonlyMap<string, PurlType> = new Map(
  Object.entries<PurlType>({
    alpm: { namespace: 'vendor', case: 'ignored', sources: ['upstream'], ofVersion: ['packagedependencies'] },
    apk,
    bitnami: { case: 'ignored' },
    brew: { ecosystem: 'homebrew', namespace: 'ignored', case: 'ignored' },
    composer: { case: 'ignored' },
    conan: { namespace: 'ignored', ofVersion: ['rrev', 'prev'] },
    conda: { ofVersion: ['build'] },
    deb: { namespace: 'vendor', case: 'ignored', sources: ['upstream', 'source'], ofVersion: ['sourceversion'] },
    docker: {
      ...image,
      qualify: (joined, parts) => inRegistry(`${parts.qualifier('repository_url')}/${joined}`, parts),
    },
    github: { case: 'ignored' },
    githubactions: { case: 'ignored' },
    golang: { case: 'lost', mayEndInSubpath: true },
    hex: { case: 'ignored' },
    maven,
    npm: { case: 'lost' },
    oci: { ...image, qualify: (joined, parts) => inRegistry(parts.qualifier('repository_url') || joined, parts) },
    pub: { case: 'ignored' },
    pypi: { case: 'ignored' },
    rpm: { namespace: 'vendor', sources: ['upstream', 'sourcerpm'] },
    swift: { nameOf: withoutProduct },
    vcpkg: { ofVersion: ['port_version', 'repository_revision'] },
    'vscode-extension': vscode,

    // These are not in the specification.
    alpine: { ...apk, ecosystem: 'alpine' },
    dart: { ecosystem: 'pub', case: 'ignored' },
    gradle: { ...maven, ecosystem: 'maven' },
    haskell: { ecosystem: 'hackage' },
    k8s: { ecosystem: 'kubernetes', nameOf: (joined) => joined.replace(/^[a-z]+\/(?=k8s\.io\/)/, '') },
    vscode,
    'wordpress-plugin': { ecosystem: 'wordpress:plugin' },
  }),
);

/** The qualifiers that change with the version under some type. */
export const QUALIFIERS_OF_VERSIONS: ReadonlySet<string> = new Set([
  ...['checksum', 'checksums', 'download_url', 'vcs_url', 'file_name', 'epoch', 'package-id'],
  ...[...PURL_TYPES.values()].flatMap(({ sources = [], ofVersion = [] }) => [...sources, ...ofVersion]),
]);

/** An image's version is often its digest, and then a qualifier may have its tag. */
function inRegistry(name: string, { version, qualifier }: PurlParts): { name: string; version: string } {
  const isDigest = version === '' || version.includes(':');
  return {
    name: qualifier('repository_url') ? imageName(name) : name.replace(/^\//, ''),
    version: (isDigest && qualifier('tag')) || version,
  };
}

/** syft writes the repository's URL and then the package's name, as in github.com/acme/tool.git/tool. */
function withoutProduct(joined: string): string {
  const repository = /^.*(?=\.git\/[^/]*$)|^(?:[^/]*@)?(?:github\.com|bitbucket\.org)[/:][^/]+\/[^/]+(?=\/)/i;
  return repository.exec(joined)?.[0] ?? joined.replace(/^((?:[^/]+\/){2,}([^/]+))\/\2$/i, '$1');
}
