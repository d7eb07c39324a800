// Chains of versions in each scheme's order, of which the manual shows shorter ones.

import { describe, test } from 'vitest';
import { checkChain } from './support/orders.js';

const CHAINS = {
  semver: [
    '0.9.0 < 0.10.0 < 1.0.0-rc.1 < 1.0.0',
    '1.0.0-9 < 1.0.0-14 < 1.0.0-B < 1.0.0-a < 1.0.0-a.0',
    '1.0.0-rc10 < 1.0.0-rc2',
    '1.2.3 = v1.2.3 = 1.2.3+007',
  ],
  tag: [
    '2.0-rc1-alpine < 2.0-rc1 < 2.0-alpine3.9 < 2.0-alpine3.18 < 2.0-spike < 2.0 < 2.0-r2 < 2.0-r10',
    '9.2-205 < 9.2-1100 < 9.2.v20190415 < 9.2',
    '1.8.0 < 1.8.0_292-b10 < 1.8.0_392-b08 < 21_35 < 21.0.4_7',
    '4.0-ls98 < 4.0-ls131 < 4.0+k3s2 < 4.0+k3s10',
    '2 < 2.0 < 2.0.0',
    '2.17 = log4j-2.17.tar.gz = refs/tags/v2.17 = release-2_17 = 2.17.Final',
    'v2.1 < v2.1-9-gabc1234 < v2.1-140-g0fe1dc2 < 2.1a < 2.1za < 2.2',
    'RELEASE.2022-11-08T05-27-07Z < 2022-11-08T19:02:44Z < trixie-20250811-slim',
    'jdk8u292-b10 < node:20-alpine < jdk-21+35',
  ],
  vcs: [
    'r98 < r104-rc1 < r104 < r104a',
    'REL-2-9-1 < REL-2-10-4 < TOOL5_09 < TOOL5_10',
    'tool-2-4-1-rel = TOOL-2-4-1 < 2.4.1',
  ],
  lenient: [
    '2.0.dev3 < 2.0a1 < 2.0b1.dev2 < 2.0b1 < 2.0-M1 < 2.0rc2 < 2.0-RC10 < 2.0 < 2.0.post1 < 2.0.0.1',
    '1 = 01.00 = v1.0.0.0 = 1.0.0.Final = 1.0-GA',
    '2.17.1 = log4j-2.17.1 = refs/tags/v2.17.1 = @scope/s3@2.17.1 = release-2_17_1',
    '3.0-whatever < 3.0-canary.4 < 3.0-alpha',
    '4.1.0-0 < 4.1.0-0.dev < 4.1.0-0.20 < 4.1.0-9 < 4.1.0-14 < 4.1.0',
    'v3.4.1 < v3.4.1-8-g1b2c3d4 < v3.4.1-12-g0a1b2c3 < v3.4.2',
    '3.2a1 < 3.2 < 3.2a < 3.2b < 3.3',
    '8 < 8u92 < 8u292 < 8u292-b10 < 11',
    '2024-01-05 = 2024.1.5 < 2024.09.30 < 20240105',
  ],
  docker: [
    '15.9-alpine < 15.12-alpine < 16beta2-alpine < 16rc1-alpine < 16.1-alpine',
    '3.20-alpine < 3.20-alpine3.9 < 3.20-alpine3.18 < 3.20-slim < 3.20',
    '17.03.0-ce-rc1 < 17.03.0-ce',
    '6.2.0-rc1 < 6.2.0-1 < 6.2.0-2 < 6.2.0',
    '21_35-jdk < 21.0.1_12-jdk < 21.0.4_7-jdk < 21.0.4.1_1-jdk',
    '32bit < 2.8-32bit',
  ],
  dotted: ['1 < 1.0 < 1.2 < 1.2.0 < 1.2.0.0.1 < 1.2.8 < 1.10', '43794.7213 = 0xab12.0x1C2D = 43794.07213'],
  pep440: [
    '1.0.dev1 < 1.0a1.dev1 < 1.0a1 < 1.0rc1 < 1.0 < 1.0+a < 1.0+1 < 1.0.post1.dev1 < 1.0.post1 < 1!0.1',
    '1.0-1 = 1.post1 = v1.0.0.REV-1 = 0!1.0r01',
  ],
  debian: ['1.0~~ < 1.0~rc1 < 1.0 < 1.0-1~bpo1 < 1.0-1 < 1.0A < 1.0a < 1.0+dfsg < 1.0.0 < 1:0', '1.0 = 0:1.00-0'],
  rpm: ['1.0~rc1 < 1.0 < 1.0-1.el8 < 1.0-1.el8_4 < 1.0^git1 < 1.0a < 1.0.0 < 1:0', '1.0a = 0:1_00.a'],
  apk: ['1.0_rc1 < 1.0 < 1.0-r0 < 1.0~9f < 1.0_git1 < 1.0_p1 < 1.0a < 1.0.0', '1.0 < 1.00 < 1.010 < 1.02 < 1.1'],
  maven: [
    '1-alpha < 1-M1 < 1-rc1 < 1-SNAPSHOT < 1 < 1-sp < 1-jre < 1-1 < 1.0.1',
    '1 = 1.0.0.Final = 1-GA',
    '1.1-M1 < 1.1 < 1.1.redhat-1',
    '1.0.alpha.1 < 1 < 1-1',
  ],
  rubygems: ['1.0.A < 1.0.a < 1.0.a.1 < 1.0-1 < 1.0.rc < 1.0 < 1.0.0.1'],
  nuget: ['1.0-alpha < 1.0-BETA < 1.0-final < 1.0-rc.2 < 1.0-rc.10 < 1.0 < 1.0.0.1', '1 = 1.00.0.0 = 1.0+build'],
  composer: [
    '1.0-dev < 1.0-alpha1 < 1.0-beta2 < 1.0-RC1 < 1.0 < 1.0-p1 < 1.0.0.1 < 1.0.x-dev',
    '1.0b2 = v1.0.0-beta.2',
  ],
};

describe.each(Object.entries(CHAINS))('under %s', (scheme, chains) => {
  test.each(chains)('%s', (chain) => checkChain(scheme, chain));
});
