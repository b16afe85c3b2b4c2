// The waits of an author who already has the rows.
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMMAND, median, row, runNode, table, time, verdict } from './measure.js';

const CASES = 'src/testing/cases';
const RUNS = 7;
const SAFETY_STOCK = 'safety=optimal_total - demand_rate * sum(lead_times)';

/** @param run Gets its number, so that each run can change something new. */
function timed(label: string, target: number | undefined, run: (turn: number) => string[]): void {
  let turn = 0;
  const took = median(RUNS, () => runNode(COMMAND, ...run(++turn)).milliseconds);
  row(label, time(took), target ? time(target) : '', target ? verdict(took <= target) : '');
}

function oneMoreFigure(folder: string): void {
  const out = join(folder, 'drawn');
  runNode(COMMAND, 'sweep', `${CASES}/studies/readme.yaml`, '--out', out);
  const request = ['--y', 'mixed_saving', '--x', 'stages'];
  timed('One more figure on a drawn folder of 600 systems', 1200, (turn) => [
    'plot',
    out,
    ...request,
    '--name',
    `more-${turn}`,
  ]);
}

function paperFile(folder: string): void {
  cpSync(`${CASES}/studies`, folder, { recursive: true });
  const file = join(folder, 'paper.yaml');
  const text = readFileSync(file, 'utf8');
  const command = ['paper', file, '--out', join(folder, 'built')];
  row('`paper`, the first run', time(runNode(COMMAND, ...command).milliseconds), '', '');
  timed('`paper`, nothing changed', 500, () => command);
  timed('`paper`, a label changed', 2000, (turn) => {
    writeFileSync(file, text.replace('Newsvendor rule', `Rule ${turn}`));
    return command;
  });
  timed('`paper`, the module edited', undefined, () => {
    appendFileSync(join(folder, 'newsvendor.mjs'), '// An edit.\n');
    return command;
  });
}

function millionRows(folder: string): void {
  const out = join(folder, 'million');
  runNode(
    COMMAND,
    'sweep',
    `${CASES}/sweep.yaml`,
    '--instances',
    '83334',
    '--out',
    out,
    '--figures',
    'none',
  );
  const request = ['--column', SAFETY_STOCK, '--y', 'safety'];
  const runs = [1, 2, 3].map(() =>
    runNode(
      COMMAND,
      'table',
      out,
      ...request,
      '--by',
      'stages',
      '--across',
      'demand_rate',
      '--stat',
      'mean,max',
    ),
  );
  const [, { milliseconds, megabytes }] = runs.toSorted((a, b) => a.milliseconds - b.milliseconds);
  const isMet = milliseconds <= 6000 && megabytes <= 300;
  row(
    'A two-way table of a computed column, a million rows',
    `${time(milliseconds)}, ${megabytes} MB`,
    '6 s, 300 MB',
    verdict(isMet),
  );
  for (const [kind, ...more] of [
    ['box', '--x', 'stages'],
    ['cdf'],
    ['scatter', '--x', 'demand_rate'],
  ]) {
    const usage = runNode(
      COMMAND,
      'plot',
      out,
      ...request,
      '--kind',
      kind,
      ...more,
      '--name',
      kind,
      '--out',
      join(folder, kind),
    );
    const kilobytes = Math.round(
      readFileSync(join(folder, kind, 'figures', `${kind}.pdf`)).length / 1000,
    );
    row(
      `\`--kind ${kind}\`, the same rows`,
      `${time(usage.milliseconds)}, ${usage.megabytes} MB, a PDF of ${kilobytes} kB`,
      '',
      '',
    );
  }
}

export function papers(): void {
  const folder = mkdtempSync(join(tmpdir(), 'serial-bounds-'));
  try {
    table('Tables, figures and papers', 'Measure', 'Result', 'Target', 'Verdict');
    for (const measure of [oneMoreFigure, paperFile, millionRows]) measure(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
