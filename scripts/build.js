// Brings dist/ up to date. npm runs this before every `npx serial-bounds` in a clone, perhaps beside
// a running sweep, so a current build is left alone and no file is ever missing or half written.
// With --prune, as for a package, files that no longer belong are removed.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import {
  chmodSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { install } from './install.js';

const STAMP = 'dist/.build.json';

function filesUnder(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .toSorted();
}

function fingerprint() {
  const sources = filesUnder('src')
    .filter((name) => !/\.test\.ts$|^testing/.test(name))
    .map((name) => join('src', name));
  const hash = createHash('sha256');
  for (const path of [
    ...sources,
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'scripts/build.js',
  ])
    hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

async function compileInto(folder) {
  const tsc = spawnSync(process.execPath, ['node_modules/typescript/bin/tsc', '--outDir', folder], {
    stdio: ['ignore', 2, 2],
  });
  if (tsc.status !== 0) throw new Error('The source does not compile, so dist/ is as it was.');
  const { buildSync } = await import('esbuild');
  // Loading a hundred small modules would take longer than solving a system, so the command is bundled.
  buildSync({
    absWorkingDir: join(process.cwd(), folder),
    entryPoints: { 'serial-bounds': 'cli/main.js' },
    outdir: 'bin',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    packages: 'external',
  });
  chmodSync(join(folder, 'bin/serial-bounds.js'), 0o755);
  buildSync({
    entryPoints: ['page.ts', 'worker.ts', 'explorer.css', 'body.html'].map(
      (name) => `src/explorer/${name}`,
    ),
    outdir: join(folder, 'explorer'),
    loader: { '.html': 'copy' },
    banner: {
      js: '/* serial-bounds (MIT), with Vega, Vega-Lite and D3 (BSD-3-Clause, ISC) and Papa Parse (MIT). */',
    },
    bundle: true,
    minify: true,
    target: 'es2023',
  });
}

async function build(sources) {
  // Beside dist/, so that a rename never crosses file systems.
  const fresh = mkdtempSync('.dist-');
  try {
    await compileInto(fresh);
    const files = filesUnder(fresh);
    // The command's entry goes last, when all that it loads is there.
    for (const name of files.toSorted(
      (a, b) => Number(a.endsWith('serial-bounds.js')) - Number(b.endsWith('serial-bounds.js')),
    )) {
      mkdirSync(dirname(join('dist', name)), { recursive: true });
      renameSync(join(fresh, name), join('dist', name));
    }
    writeFileSync(join(fresh, 'stamp'), JSON.stringify({ sources, files }));
    renameSync(join(fresh, 'stamp'), STAMP);
  } finally {
    rmSync(fresh, { recursive: true, force: true });
  }
}

const stamp = () => (existsSync(STAMP) ? JSON.parse(readFileSync(STAMP, 'utf8')) : {});

try {
  const sources = fingerprint();
  if (
    stamp().sources !== sources ||
    !stamp().files.every((name) => existsSync(join('dist', name)))
  ) {
    install();
    await build(sources);
  }
  if (process.argv.includes('--prune')) {
    const { files } = stamp();
    for (const name of filesUnder('dist'))
      if (!files.includes(name) && join('dist', name) !== join(STAMP)) rmSync(join('dist', name));
  }
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
}
