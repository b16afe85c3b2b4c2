// Measures the figures of docs/performance.md against our targets. Name sections to run only those.
// Built with esbuild rather than run through tsx, whose rewriting of closures would slow the solvers.
import { availableParallelism, cpus } from 'node:os';
import { corrected } from './corrected.js';
import { explorer } from './explorer.js';
import { ownCode } from './own-code.js';
import { papers } from './papers.js';
import { python } from './python.js';
import { growth, hard, literal, targets, ties } from './solvers.js';
import { files, sweeps, waiting } from './sweeps.js';
import { volume } from './volume.js';

const SECTIONS = new Map(
  Object.entries({
    targets,
    corrected,
    ties,
    hard,
    literal,
    growth,
    waiting,
    sweeps,
    papers,
    python,
    'own-code': ownCode,
    volume,
    files,
    explorer,
  }),
);

const names = process.argv.length > 2 ? process.argv.slice(2) : [...SECTIONS.keys()];
const unknown = names.find((name) => !SECTIONS.has(name));
if (unknown) {
  console.error(`${unknown} is not a section: use any of ${[...SECTIONS.keys()].join(', ')}.`);
  process.exit(2);
}
console.log(`Node ${process.version} on ${availableParallelism()} cores of ${cpus()[0].model}.`);
for (const name of names) await SECTIONS.get(name)?.();
