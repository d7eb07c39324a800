import { apk } from './apk.js';
import { cargo } from './cargo.js';
import { composer } from './composer.js';
import { cran } from './cran.js';
import { debian } from './debian.js';
import { go } from './go.js';
import { hackage } from './hackage.js';
import { hex } from './hex.js';
import { maven } from './maven.js';
import { npm } from './npm.js';
import { nuget } from './nuget.js';
import { pacman } from './pacman.js';
import { pep440 } from './pep440.js';
import { pub } from './pub.js';
import { rpm } from './rpm.js';
import { rubygems } from './rubygems.js';

/** The schemes of the package managers. `auto` chooses none of them, so one bundle of the command leaves them out. */
export const ECOSYSTEMS = {
  pep440,
  debian,
  rpm,
  apk,
  maven,
  rubygems,
  npm,
  cargo,
  go,
  nuget,
  composer,
  cran,
  pacman,
  pub,
  hex,
  hackage,
};
