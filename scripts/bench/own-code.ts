import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND, median, row, runNode, table, time } from './measure.js';

const MODULE = `export const measures = {
  entries: (system, row) => Array.from({ length: row.size }, (_, i) => i * system.demandRate),
};`;

/** What parameters and measures cost. */
export function ownCode(): void {
  const folder = mkdtempSync(join(tmpdir(), 'serial-bounds-'));
  const at = (name: string): string => join(folder, name);
  writeFileSync(at('mine.mjs'), MODULE);
  const sweepTime = (out: string, stages: number, size: number[], ...flags: string[]): number => {
    const experiment = {
      stages,
      demandRate: { uniform: [16, 64] },
      leadTimes: { shape: 'equal', total: 1 },
      holdingCosts: { shape: 'linear' },
      fillRate: 0.95,
      instances: 100,
      parameters: { size },
    };
    writeFileSync(at('study.json'), JSON.stringify(experiment));
    const common = ['--methods', at('mine.mjs'), '--figures', 'none', '--jobs', '1'];
    return runNode(COMMAND, 'sweep', at('study.json'), '--out', at(out), ...common, ...flags)
      .milliseconds;
  };
  table('One more value of a parameter, for 100 systems of 8 stages', 'Sweep', 'Time');
  sweepTime('old', 8, [1, 2]);
  row('afresh', time(sweepTime('fresh', 8, [1, 2, 3])));
  row('with --reuse', time(sweepTime('reused', 8, [1, 2, 3], '--reuse', at('old'))));
  table('A table of a list measure, for 100 systems', 'Entries', 'Time');
  for (const size of [100, 1000]) {
    sweepTime(`list-${size}`, 2, [size]);
    const command = ['table', at(`list-${size}`), '--y', 'entries'];
    row(size, time(median(3, () => runNode(COMMAND, ...command).milliseconds)));
  }
  rmSync(folder, { recursive: true });
}
