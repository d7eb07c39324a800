import { chmodSync } from 'node:fs';

chmodSync('dist/cli/bin.js', 0o755);
