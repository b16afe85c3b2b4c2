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
import { cp } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { install } from './install.js';
import { noticesOf, packagesIn } from './notices.js';

const STAMP = 'dist/.build.json';
const NOTICES = 'NOTICES.txt';
/** The libraries that come as many small files, and so load slowly unless bundled. */
const BUNDLED = [
  'cli-progress',
  'd3-color',
  'fft.js',
  'flatqueue',
  'json-stringify-pretty-compact',
  'jsonc-parser',
  'leven',
  'papaparse',
  'picomatch',
  'seedrandom',
  'vega',
  'vega-lite',
  'yaml',
  'zod',
];
/** Bundled CommonJS needs this to reach Node's own modules. */
const REQUIRE =
  "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);";
const FONT_PACKAGES = ['arimo', 'tinos'].map((name) => `node_modules/@expo-google-fonts/${name}`);

function filesUnder(folder) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .toSorted();
}

function fingerprint() {
  const sources = filesUnder('src')
    .filter((name) => !/\.test\.ts$|^testing|__pycache__/.test(name))
    .map((name) => join('src', name));
  const hash = createHash('sha256');
  for (const path of [
    ...sources,
    'package.json',
    'package-lock.json',
    'tsconfig.json',
    'scripts/build.js',
    'scripts/cut-fonts.js',
    'scripts/notices.js',
  ])
    hash.update(path).update(readFileSync(path));
  return hash.digest('hex');
}

function runNode(args, failure) {
  const { status } = spawnSync(process.execPath, args, { stdio: ['ignore', 2, 2] });
  if (status !== 0) throw new Error(`${failure}, so dist/ is as it was.`);
}

/** Loading hundreds of small modules would take longer than solving a system, or drawing it. */
function bundleCommand(buildSync, folder) {
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const absWorkingDir = resolve(folder);
  const options = {
    absWorkingDir,
    outdir: 'bin',
    bundle: true,
    format: 'esm',
    platform: 'node',
    // Vega asks for canvas, and does without it.
    external: ['canvas', ...Object.keys(dependencies).filter((name) => !BUNDLED.includes(name))],
    banner: { js: REQUIRE },
    // The CommonJS build of jsonc-parser hides its imports from a bundler.
    mainFields: ['module', 'main'],
    metafile: true,
  };
  const builds = [
    buildSync({
      ...options,
      entryPoints: { 'serial-bounds': 'apps/cli/main.js' },
      splitting: true,
    }),
    buildSync({ ...options, entryPoints: { 'sweep-worker': 'studies/runs/worker.js' } }),
  ];
  chmodSync(join(folder, 'bin/serial-bounds.js'), 0o755);
  const packages = builds.flatMap(({ metafile }) => packagesIn(metafile, absWorkingDir));
  writeFileSync(join(folder, 'bin', NOTICES), noticesOf([...new Set(packages)]));
}

function bundleExplorer(buildSync, folder) {
  const { metafile } = buildSync({
    entryPoints: ['page.ts', 'worker.ts', 'explorer.css', 'body.html'].map(
      (name) => `src/apps/explorer/${name}`,
    ),
    outdir: join(folder, 'explorer'),
    loader: { '.html': 'copy' },
    bundle: true,
    minify: true,
    target: 'es2023',
    metafile: true,
  });
  // The page travels alone, with a font inside.
  const packages = ['.', ...packagesIn(metafile), ...FONT_PACKAGES];
  writeFileSync(join(folder, 'explorer', NOTICES), noticesOf(packages));
}

async function compileInto(folder) {
  runNode(['node_modules/typescript/bin/tsc', '--outDir', folder], 'The source does not compile');
  // Without these flags WebAssembly reserves 10 GB at a time, which a cluster's ulimit may forbid.
  runNode(
    ['--disable-wasm-trap-handler', '--wasm-max-mem-pages=2048', 'scripts/cut-fonts.js', folder],
    'The fonts could not be cut',
  );
  writeFileSync(join(folder, 'fonts', NOTICES), noticesOf(FONT_PACKAGES));
  // On Windows, Node 22's cpSync crashes on a path with an accent.
  await cp('src/studies/user-code/python', join(folder, 'python'), {
    recursive: true,
    filter: (path) => !path.includes('__pycache__'),
  });
  const { buildSync } = await import('esbuild');
  bundleCommand(buildSync, folder);
  bundleExplorer(buildSync, folder);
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
