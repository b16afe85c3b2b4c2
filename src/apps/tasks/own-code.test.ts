// Modules in TypeScript, measures and parameters, as a user runs them.
import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { casePath, small } from '../../testing/cases.js';
import { workspace } from '../../testing/command.js';
import { STUDY } from '../../testing/experiments.js';
import { merge, paper, readResults, replicate, sweep, table } from '../study.js';

const { path, read, write, run } = workspace();
const into = (out, input, methods, options = {}) =>
  sweep(input, { out: path(out), methods, jobs: 1, figures: 'none', ...options });

test('the fill rate under a misjudged demand is the model-computed one', async () => {
  await into('robust', casePath('own-code/robustness.yaml'), casePath('own-code/robustness.ts'));
  const { rows } = await table(path('robust'), { y: 'real_fill_rate', by: 'fill_rate,error' });
  const rates = rows.map((row) => row.mean_real_fill_rate.toFixed(5));
  expect([...rates.slice(0, 5), rates[9]].join(' ')).toBe(
    '0.98487 0.95647 0.90056 0.81167 0.69350 0.88940',
  );
});

test('an error names its line of TypeScript, and check sees an edit to an import', async () => {
  mkdirSync(path('ts'));
  write(
    'ts/limit.ts',
    'export enum Limit { Most = 9 }\ntype Gone = 1;\nexport function fail(): never {\n  throw new Error("no");\n}',
  );
  write(
    'ts/m.ts',
    `import { fail, Limit } from './limit.js';
    export const bounds = { a: (system: { fillRate: number }): number => system.fillRate > 0.8 ? Limit.Most : fail() };`,
  );
  await into('ts/out', [{ ...small, fillRate: 0.7 }], path('ts/m.ts'));
  expect(read('ts/out/instances.csv')).toContain('at limit.ts, line 4');

  write('ts/s.json', JSON.stringify([small]));
  write(
    'ts/p.yaml',
    'studies: { a: { experiment: s.json, methods: m.ts } }\nnumbers: { mine: { y: a_bound } }',
  );
  const build = (check) => paper(path('ts/p.yaml'), { out: path('ts/built'), jobs: 1, check });
  expect((await build()).numbers.mine).toBe(9);
  expect((await build(true)).stale).toEqual([]);
  write('ts/limit.ts', read('ts/limit.ts').replace('9', '11'));
  expect((await build(true)).stale[0]).toMatch(/before an edit to m.ts/);
  expect((await build()).numbers.mine).toBe(11);
  expect((await replicate(path('ts/built/studies/a'), { methods: true, jobs: 1 })).agrees).toBe(
    true,
  );
});

test('a measure has the type of its answers, and is unproven if what it read is', async () => {
  write(
    'kinds.mjs',
    `export const lowerBounds = { a: () => 1 };
    export const measures = {
      twice: (_, row) => row.optimal_policy.map((level) => 2 * level),
      large: (_, row) => row.optimal_total > 6,
      spare: (_, row) => (row.corrected_bound ?? 0) - row.optimal_total,
      none: () => null,
    };`,
  );
  const study = { ...STUDY, instances: 2, stages: 4 };
  const { warnings } = await into('kinds', study, path('kinds.mjs'), { correctedBudget: 0 });
  expect(warnings).toContainEqual(expect.stringMatching(/lowerBounds, which is not run/));
  for (const row of (await readResults(path('kinds'))).instances) {
    expect(row).toMatchObject({
      twice: row.optimal_policy.map((level) => 2 * level),
      large: row.optimal_total > 6,
      spare: null,
      unproven: 'corrected measure-spare',
    });
  }
  const { caption } = await table(path('kinds'), { y: 'spare,none,twice_1' });
  expect(caption).toMatch(/“spare” unknown in 4 systems.*“none” has no value/);
});

test('parameters leave the systems as they were, and no interval counts one twice', async () => {
  write(
    'tuned.mjs',
    `export const bounds = { tuned: (_, settings = { k: 0 }) => 50 + settings.k };`,
  );
  const study = { ...STUDY, instances: 10, stages: 3 };
  const tuned = { ...study, parameters: { k: { from: 1, to: 3, step: 1 } } };
  await into('plain', study, path('tuned.mjs'));
  await into('tuned', tuned, path('tuned.mjs'));
  const rowsOf = async (folder) => (await readResults(path(folder))).instances;
  expect((await rowsOf('tuned')).map((row) => [row.demand_rate, row.tuned_bound])).toEqual(
    (await rowsOf('plain')).flatMap((row) =>
      [1, 2, 3].map((k) => [row.demand_rate, row.tuned_bound + k]),
    ),
  );
  const request = { y: 'optimal_cost', stat: 'ci', by: 'cost_shape' };
  const [once, thrice] = await Promise.all(
    ['plain', 'tuned'].map((folder) => table(path(folder), request)),
  );
  expect(thrice.rows[0].mean_optimal_cost_low).toBeCloseTo(once.rows[0].mean_optimal_cost_low, 10);

  const [{ tuned_bound, command }] = (await table(path('tuned'), { y: 'tuned_bound', top: 1 }))
    .rows;
  const replay = command
    .replace('serial-bounds', '')
    .replace(/--methods .*(?= --par)/, '--methods tuned.mjs')
    .replaceAll('"', '');
  expect([tuned_bound, JSON.parse(run(`${replay} --format json`).stdout).bounds.tuned]).toEqual([
    53, 53,
  ]);

  for (const shard of [1, 2])
    await into(`part${shard}`, tuned, path('tuned.mjs'), { shard: `${shard}/2` });
  await merge([path('part[12]')], { out: path('joined'), figures: 'none' });
  expect(read('joined/instances.csv')).toBe(read('tuned/instances.csv'));
});

test('every heuristic has its levels and the fill rate that they achieve', async () => {
  await into('ours', [small], undefined, { heuristics: ['two-stage'] });
  const [row] = (await readResults(path('ours'))).instances;
  expect(row.heuristic_two_stage_levels).toEqual([0, 4, 3]);
  expect(row.heuristic_two_stage_fill_rate).toBeCloseTo(0.90225, 5);
});

test('a measure cannot mix kinds, misspell a column or take a derived name unnoticed', async () => {
  write(
    'odd.mjs',
    `export const measures = { both: (s) => s.fillRate > 0.8 && 2.5, typo: (_, row) => row.optimal_costs > 3 };`,
  );
  const { findings, warnings } = await into(
    'odd',
    [small, { ...small, fillRate: 0.7 }],
    path('odd.mjs'),
  );
  expect(findings[0].text).toMatch(/no statistics: return one kind/);
  expect(warnings.join()).toMatch(/did you mean optimal_cost\?/);
  for (const name of ['optimal_policy_2', 'original_slack']) {
    write(`${name}.mjs`, `export const measures = { ${name}: () => 1 };`);
    await expect(into(name, [small], path(`${name}.mjs`))).rejects.toThrow(/is taken/);
  }
});
