import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import {
  COMMAND,
  gainFromTwoCores,
  median,
  ratio,
  row,
  runNode,
  table,
  time,
  type Usage,
  verdict,
} from './measure.js';

const EXPERIMENT = 'src/testing/cases/sweep.yaml';
const CELLS = 12;

const README_SWEEP = 'src/testing/cases/studies/readme.yaml';

/** The waits that a user meets first. RELEASE_1_0 names a built checkout of 1.0.0 to compare with. */
export function waiting(): void {
  const folder = mkdtempSync(join(tmpdir(), 'serial-bounds-'));
  const sweepTime = (command: string, ...args: string[]): number => {
    rmSync(join(folder, 'out'), { recursive: true, force: true });
    return runNode(command, 'sweep', ...args, '--out', join(folder, 'out')).milliseconds;
  };
  try {
    table('Waiting', 'Measure', 'Median', 'Target', 'Verdict');
    for (const [label, target, flags] of [
      ["The README's sweep", 2500, []],
      ["The README's sweep, `--figures none`", 1500, ['--figures', 'none']],
    ] as const) {
      const took = median(7, () => sweepTime(COMMAND, README_SWEEP, ...flags));
      row(label, time(took), time(target), verdict(took <= target));
    }
    const label = '100,000 instances, against the time of 1.0.0';
    const earlier = process.env.RELEASE_1_0;
    if (!earlier) return row(label, '', '1×', 'not measured: set RELEASE_1_0');
    // In turns, so that a slow spell of the machine falls on both.
    const large = [EXPERIMENT, '--instances', String(Math.ceil(1e5 / CELLS))];
    const slower = median(
      3,
      () => sweepTime(COMMAND, ...large) / sweepTime(join(earlier, COMMAND), ...large),
    );
    row(label, ratio(slower), '1×', verdict(slower <= 1));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** Whole commands, from start-up to the last figure. */
export async function sweeps(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'serial-bounds-'));
  const at = (name: string): string => join(folder, name);
  let peak = 0;
  const measure = (label: string, instances: number, ...args: string[]): Usage => {
    const { milliseconds, megabytes } = runNode(COMMAND, ...args);
    peak = Math.max(peak, megabytes);
    row(
      label,
      instances.toLocaleString('en'),
      time(milliseconds),
      Math.round((1000 * instances) / milliseconds).toLocaleString('en'),
      `${megabytes} MB`,
    );
    return { milliseconds, megabytes };
  };
  const sweep = (instances: number, out: string, ...flags: string[]): string[] => [
    'sweep',
    EXPERIMENT,
    '--instances',
    String(Math.ceil(instances / CELLS)),
    '--out',
    at(out),
    ...flags,
  ];
  try {
    table('Sweeps', 'Command', 'Instances', 'Time', 'Per second', 'Peak memory');
    const [tenthAlone, tenth, alone, whole] = [1e5, 1e6].flatMap((count) =>
      [1, 2].map(
        (jobs) =>
          measure(
            `\`sweep --jobs ${jobs}\``,
            count,
            ...sweep(count, `${count}-${jobs}`, '--jobs', String(jobs)),
          ).milliseconds,
      ),
    );
    for (const shard of [1, 2])
      runNode(COMMAND, ...sweep(1e6, `shard-${shard}`, '--shard', `${shard}/2`));
    measure('`merge`', 1e6, 'merge', at('shard-1'), at('shard-2'), '--out', at('merged'));
    measure('`plot`', 1e6, 'plot', at('merged'));
    const question = ['--y', 'mixed_saving,extra_cost', '--by', 'stages', '--stat', 'mean,max'];
    const tabled = measure('`table`', 1e6, 'table', at('merged'), ...question);

    const lines = Array.from(
      { length: 1e6 },
      (_, i) =>
        `Item ${i},family ${i % 5},${1 + (i % 997) / 100},0.5 0.3 0.2,1 2 ${3 + (i % 13)},0.95\n`,
    );
    writeFileSync(
      at('listed.csv'),
      `name,family,demand_rate,lead_times,holding_costs,fill_rate\n${lines.join('')}`,
    );
    measure(
      '`sweep FILE.csv --jobs 2`',
      1e6,
      'sweep',
      at('listed.csv'),
      '--group-by',
      'family',
      '--jobs',
      '2',
      '--out',
      at('listed'),
    );

    const ceiling = await gainFromTwoCores((run) => [
      COMMAND,
      ...sweep(4e5, run, '--shard', '1/2', '--jobs', '1'),
    ]);

    table('Sweep targets', 'Measure', 'Result', 'Target', 'Verdict');
    row(
      'Instances a second, two jobs, 100,000 instances',
      Math.round(1e8 / tenth).toLocaleString('en'),
      '3,000',
      verdict(1e8 / tenth >= 3000),
    );
    row(
      'Instances a second, two jobs, a million instances',
      Math.round(1e9 / whole).toLocaleString('en'),
      '18,000',
      verdict(1e9 / whole >= 18_000),
    );
    row(
      'Two jobs against one, 100,000 instances',
      ratio(tenthAlone / tenth),
      '1.7×',
      verdict(tenthAlone / tenth >= 1.7),
    );
    row(
      'Two jobs against one, a million instances',
      ratio(alone / whole),
      '1.8×',
      verdict(alone / whole >= 1.8),
    );
    row(
      'Time for ten times the instances',
      ratio(whole / tenth),
      '10×',
      verdict(whole / tenth <= 10),
    );
    row(
      '`table` on a million rows',
      `${time(tabled.milliseconds)}, ${tabled.megabytes} MB`,
      '10 s, 400 MB',
      verdict(tabled.milliseconds <= 10_000 && tabled.megabytes <= 400),
    );
    row('Two separate one-job commands against one', ratio(ceiling), '', '');
    row('Peak memory', `${peak} MB`, '400 MB', verdict(peak < 400));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const FORMATS: Record<string, (rows: number[]) => string> = {
  csv: (rows) =>
    `name,demand_rate,lead_times,holding_costs,fill_rate\n${rows.map((i) => `Item ${i},2,1 1,1 2,0.9\n`).join('')}`,
  json: (rows) =>
    JSON.stringify(
      rows.map((i) => ({
        name: `Item ${i}`,
        demandRate: 2,
        leadTimes: [1, 1],
        holdingCosts: [1, 2],
        fillRate: 0.9,
      })),
    ),
  yaml: (rows) =>
    rows
      .map(
        (i) =>
          `- { name: Item ${i}, demandRate: 2, leadTimes: [1, 1], holdingCosts: [1, 2], fillRate: 0.9 }\n`,
      )
      .join(''),
};

export function files(): void {
  const folder = mkdtempSync(join(tmpdir(), 'serial-bounds-'));
  table(
    '`solve FILE` on two-stage systems',
    'Format',
    '10,000 rows',
    '100,000 rows',
    'Peak memory',
  );
  for (const [format, write] of Object.entries(FORMATS)) {
    const path = join(folder, `systems.${format}`);
    const runs = [1e4, 1e5].map((length) => {
      writeFileSync(path, write(Array.from({ length }, (_, i) => i)));
      return runNode(COMMAND, 'solve', path, '--format', 'csv');
    });
    row(
      format.toUpperCase(),
      ...runs.map(({ milliseconds }) => time(milliseconds)),
      `${runs[1].megabytes} MB`,
    );
  }
  rmSync(folder, { recursive: true });
}
