import { spawnSync } from 'node:child_process';
import { chmodSync, rmSync } from 'node:fs';
import { buildSync } from 'esbuild';

// From an empty dist/, so that a deleted source file cannot linger in the package.
rmSync('dist', { recursive: true, force: true });
if (spawnSync('tsc', { stdio: 'inherit', shell: true }).status !== 0) process.exit(1);

// Loading fifty small modules would take longer than solving a system, so the command is bundled.
buildSync({
  entryPoints: { 'serial-bounds': 'dist/cli/main.js' },
  outdir: 'dist/bin',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
});
chmodSync('dist/bin/serial-bounds.js', 0o755);
