// Finds a distribution's release in the suffix of an OSV ecosystem, or in the `distro` of a package URL.
//
// A release is numbers joined by dots, or the name of one that has no number. One that may be either of two has a slash
// between them. Each form is given a text in lower case, and returns nothing if it cannot read that.

export type ReleaseForm = (text: string) => string;

/** The code names of Debian and Ubuntu, and the names of rolling releases. */
const NAMES = new Map(
  Object.entries({
    ...{ wheezy: '7', jessie: '8', stretch: '9', buster: '10', bullseye: '11', bookworm: '12', trixie: '13' },
    ...{ forky: '14', duke: '15', trusty: '14.04', xenial: '16.04', bionic: '18.04', focal: '20.04', groovy: '20.10' },
    ...{ hirsute: '21.04', impish: '21.10', jammy: '22.04', kinetic: '22.10', lunar: '23.04', mantic: '23.10' },
    ...{ noble: '24.04', oracular: '24.10', plucky: '25.04', questing: '25.10', resolute: '26.04' },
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
export const alpineRelease: ReleaseForm = (text) => usualRelease(text.replace(/\.\d+_alpha\d*$/, '/edge'));

/** A service pack is a later number, as it is in os-release. `first` matches a name that means the time before any. */
const withServicePack =
  (first: RegExp): ReleaseForm =>
  (text) => {
    const [release, pack = first.test(text) ? '0' : ''] = [usualRelease(text), /\bsp(\d+)\b/.exec(text)?.[1]];
    return release && pack ? `${release}.${pack}` : release;
  };

/** Linux Enterprise Server 15 SP5-LTSS is 15.5. The modules of 12 serve all of its service packs. */
export const suseRelease: ReleaseForm = withServicePack(/linux enterprise (?:(?:server|desktop).* 1\d|.* 15)(?![\d.])/);

/** 22.03-LTS-SP3 is 22.03.3. */
export const openEulerRelease: ReleaseForm = withServicePack(/lts/);

/** Leap 15.6, or Tumbleweed. That and the systems made from it are numbered by their dates. */
export const openSuseRelease: ReleaseForm = (text) =>
  /tumbleweed|\d{8}/.test(text) ? 'tumbleweed' : usualRelease(text);

/**
 * A CPE names a product and its version. Of Enterprise Linux only the major counts, as in rhel_eus:9.2::baseos, and
 * another product may name that too, as in openshift:4.14::el9. Any other is a release of its own.
 */
export const redHatRelease: ReleaseForm = (text) =>
  (/::el(\d+)/.exec(text) ?? /^(?:enterprise_linux|rhel)\w*:(\d+)/.exec(text))?.[1] ??
  (text.includes(':') ? text : usualRelease(text));
