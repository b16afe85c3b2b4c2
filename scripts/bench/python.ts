import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { optimize } from '../../src/inventory/index.js';
import {
  COMMAND,
  median,
  ratio,
  row,
  runNode,
  systemsOf,
  table,
  time,
  verdict,
} from './measure.js';

const MODULE = 'src/testing/cases/own-code/newsvendor.py';
const BED = 'studies/heuristic-bed.yaml';

/** Calls the module's functions on every row, and prints the milliseconds. Imports count too. */
const PLAIN_LOOP = `import json, sys, time
start = time.perf_counter()
sys.path += ["dist/python", "src/testing/cases/own-code"]
import newsvendor as module
for system, row in json.load(sys.stdin):
    for method in [*module.heuristics.values(), *module.bounds.values()]: method(system)
    for measure in module.measures.values(): measure(system, row)
print(1000 * (time.perf_counter() - start))`;

/** Needs Python with NumPy and SciPy. */
export function python(): void {
  const folder = mkdtempSync(join(tmpdir(), 'serial-bounds-'));
  const out = join(folder, 'out');
  const sweepTime = (...flags: string[]): number => {
    rmSync(out, { recursive: true, force: true });
    return runNode(
      COMMAND,
      'sweep',
      `src/testing/cases/${BED}`,
      '--jobs',
      '1',
      '--out',
      out,
      ...flags,
    ).milliseconds;
  };
  const input = JSON.stringify(
    systemsOf(BED).map((system) => {
      const { local, totalStock } = optimize(system);
      return [system, { optimal_policy: local, optimal_total: totalStock }];
    }),
  );
  const loop = median(3, () =>
    Number(execFileSync('python3', ['-B', '-c', PLAIN_LOOP], { input })),
  );
  table(
    'A module in Python',
    'Figures',
    'Sweep without',
    'Plain loop',
    'Sweep with',
    'Ratio',
    'Target',
    'Verdict',
  );
  for (const flags of [[], ['--figures', 'none']]) {
    const without = median(3, () => sweepTime(...flags));
    const whole = median(3, () => sweepTime(...flags, '--methods', MODULE));
    const slower = whole / (without + loop);
    row(
      flags[1] ?? 'all',
      time(without),
      time(loop),
      time(whole),
      ratio(slower),
      '1.3×',
      verdict(slower <= 1.3),
    );
  }
  rmSync(folder, { recursive: true });
}
