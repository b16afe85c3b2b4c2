// High demand, beside release 1.3.0. BESIDE names a built checkout of that.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COUNTEREXAMPLE, evenSystem } from '../../dist/apps/erratum/examples.js';
import { fitDemand, optimize } from '../../dist/inventory/index.js';
import { commandFor } from '../../dist/studies/input/flag-fields.js';
import {
  COMMAND,
  median,
  otherRelease,
  ratio,
  row,
  runNode,
  table,
  time,
  timeOf,
  verdict,
} from './measure.js';

const PRODUCT = {
  ...fitDemand(200, 75 ** 2 / 200),
  leadTimes: [3, 1, 5 / 7, 10 / 7, 2 / 7],
  holdingCosts: [0.1, 0.24, 0.6, 0.68, 0.8],
  fillRate: 0.98,
};
const CHAIN = { ...COUNTEREXAMPLE, demandRate: 10_000 };

export async function volume(): Promise<void> {
  const other = await otherRelease();
  const folder = mkdtempSync(join(tmpdir(), 'serial-bounds-'));
  table('High demand', 'Measure', 'Time', 'Beside', 'Gain', 'Target', 'Verdict');
  const report = (label: string, ours: number, theirs: number | undefined, target: number): void =>
    theirs === undefined
      ? row(label, time(ours), '', '', ratio(target), 'not measured: set BESIDE')
      : row(
          label,
          time(ours),
          time(theirs),
          ratio(theirs / ours),
          ratio(target),
          verdict(theirs / ours >= target),
        );

  const solvers = [
    ['`optimize`, three systems', [PRODUCT, CHAIN, evenSystem(4, 100_000)], 6],
    ['`optimize`, short chains', [evenSystem(4, 64), evenSystem(8, 64), COUNTEREXAMPLE], 1],
  ] as const;
  for (const [label, systems, target] of solvers) {
    const timed = (search: typeof optimize): number =>
      timeOf(() => systems.map((system) => search(system)));
    report(label, timed(optimize), other && timed(other.optimize), target);
  }

  const out = ['--out', join(folder, 'out')];
  for (const [label, system, flags, target] of [
    ['`solve`, the product', PRODUCT, [], 4],
    ['`solve --out`, the product', PRODUCT, out, 8],
    ['`solve --out`, the chain', CHAIN, out, 8],
  ] as const) {
    const timed = (checkout: string): number =>
      median(3, () => {
        rmSync(out[1], { recursive: true, force: true });
        return runNode(join(checkout, COMMAND), ...commandFor(system).split(' ').slice(1), ...flags)
          .milliseconds;
      });
    report(label, timed('.'), other && timed(process.env.BESIDE ?? ''), target);
  }
  rmSync(folder, { recursive: true });
}
