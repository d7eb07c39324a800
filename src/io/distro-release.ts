// Finds a distribution's release in the suffix of an OSV ecosystem, or in the `distro` of a package URL.
//
// A release is numbers joined by dots, or the name of one that has no number. One that may be either of two has a slash
// between them. Each form is given a text in lower case, and returns nothing if it cannot read that.

export type ReleaseForm = (text: string) => string;

/** The code names of Debian and Ubuntu, and the names of rolling releases. */
const NAMES = new Map(
  Object.entries({
    ...{ lenny: '5', squeeze: '6', wheezy: '7', jessie: '8', stretch: '9', buster: '10', bullseye: '11' },
    ...{ bookworm: '12', trixie: '13', forky: '14', duke: '15' },
    ...{ precise: '12.04', trusty: '14.04', utopic: '14.10', vivid: '15.04', wily: '15.10', xenial: '16.04' },
    ...{ yakkety: '16.10', zesty: '17.04', artful: '17.10', bionic: '18.04', cosmic: '18.10', disco: '19.04' },
    ...{ eoan: '19.10', focal: '20.04', groovy: '20.10', hirsute: '21.04', impish: '21.10', jammy: '22.04' },
    ...{ kinetic: '22.10', lunar: '23.04', mantic: '23.10', noble: '24.04', oracular: '24.10', plucky: '25.04' },
    ...{ questing: '25.10', resolute: '26.04' },
    ...{ sid: 'sid', unstable: 'sid', experimental: 'experimental', edge: 'edge', stream: 'stream' },
  }),
);

/** The last number or name, as in debian-12.9, v3.20, bookworm, forky/sid and Pro:FIPS-updates:22.04:LTS. */
export const usualRelease: ReleaseForm = (text) =>
  text
    .split('/')
    .flatMap((side) =>
      side
        .split(/[\s:-]/)
        .flatMap(readWord)
        .slice(-1),
    )
    .join('/');

function readWord(word: string): string | never[] {
  return /^v?(\d+(?:\.\d+)*)$/.exec(word)?.[1] ?? NAMES.get(word) ?? [];
}

/** Alpine's edge calls itself an alpha of the next release: 3.21.0_alpha20240807. */
export const alpineRelease: ReleaseForm = (text) =>
  usualRelease(text.replace(/\.\d+_alpha\d*$/, '/edge').replace(/_rc\d*$/, ''));

/** A service pack is a later number, as it is in os-release. With `isFirst`, a text that names none means number 0. */
function withServicePack(text: string, isFirst: boolean): string {
  const [release, pack = isFirst ? '0' : ''] = [usualRelease(text), /\bsp(\d+)\b/.exec(text)?.[1]];
  return release && pack ? `${release}.${pack}` : release;
}

/** SUSE's products that have numbers of their own, and the release of Linux Enterprise that each is built on. */
const SUSE_PRODUCT = /(manager|storage|openstack)\D*([\d.]+)$/;
const SUSE_BASES: Readonly<Partial<Record<string, string>>> = {
  ...{ 'manager 4.0': '15.1', 'manager 4.1': '15.2', 'manager 4.2': '15.3', 'manager 4.3': '15.4' },
  ...{ 'storage 5': '12.3', 'storage 6': '15.1', 'storage 7': '15.2', 'storage 7.1': '15.3' },
  ...{ 'openstack 7': '12.2', 'openstack 8': '12.3', 'openstack 9': '12.4' },
};

/** Linux Enterprise Server 15 SP5-LTSS is 15.5. The modules of 12, and all tools, serve every service pack. */
export const suseRelease: ReleaseForm = (text) => {
  const product = text.includes('tools') ? undefined : SUSE_PRODUCT.exec(text)?.slice(1).join(' ');
  if (product !== undefined) return SUSE_BASES[product] ?? '';
  return withServicePack(text, /^linux enterprise (?:(?:server|desktop).* 1\d|.* 15)(?![\d.])/.test(text));
};

/** 22.03-LTS-SP3 is 22.03.3. */
export const openEulerRelease: ReleaseForm = (text) => withServicePack(text, text.includes('lts'));

/** Leap 15.6, or Tumbleweed. That and the systems made from it are numbered by their dates. */
export const openSuseRelease: ReleaseForm = (text) =>
  /tumbleweed|\d{8}/.test(text) ? 'tumbleweed' : usualRelease(text);

/**
 * A CPE names a product and its version. Of Enterprise Linux only the major counts, as in rhel_eus:9.2::baseos, and
 * another product may name that too, as in openshift:4.14::el9. Hummingbird is a rolling system of its own.
 */
export const redHatRelease: ReleaseForm = (text) =>
  (/::el(\d+)/.exec(text) ?? /^(?:enterprise_linux|rhel)\w*:(\d+)/.exec(text) ?? /^(hummingbird)/.exec(text))?.[1] ??
  (text.includes(':') ? '' : usualRelease(text));
