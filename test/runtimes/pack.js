// Packing rebuilds dist/, so it is done once, before the test files that run side by side.

import { execFileSync } from 'node:child_process';
import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export default function pack(project) {
  const folder = mkdtempSync(join(tmpdir(), 'versort-tarball-'));
  execFileSync('npm', ['pack', '--pack-destination', folder], { cwd: project.config.root, stdio: 'pipe' });
  project.provide('tarball', join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true, force: true });
}
