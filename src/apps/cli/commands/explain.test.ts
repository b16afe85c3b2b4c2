import { expect, test } from 'vitest';
import { marginal } from '../../../testing/cases.js';
import { parseCsv, workspace } from '../../../testing/command.js';

const { run } = workspace();
const SMALL = '--demand-rate 1 --lead-times 1,1,1 --holding-costs 1,2,10';

test('it shows both steps, marks the candidates and ends with the reason', () => {
  const { stdout } = run(`explain ${SMALL} --fill-rate 0.9`);
  expect(stdout).toMatch(/\(∞, 0, 5\) +94.735% +meets it[^]*\(1, 0, 5\) +90.281% +meets it/);
  expect(stdout).toMatch(/\(1, 3, 3\) .* the optimum, above the bound/);
  expect(stdout).toMatch(/\(0, 2, 4\) .* the best within the bound/);
  expect(stdout).toMatch(/Keeping to 6 costs 12.2% more.\n$/);
});

test('its CSV has a row for each candidate', () => {
  const rows = parseCsv(run(`explain ${SMALL} --fill-rate 0.9 --format csv`).stdout);
  expect(Object.keys(rows[0]).slice(0, 4)).toEqual(['policy', 'total', 'fill_rate', 'cost']);
  expect(rows.map(({ policy }) => policy)).toEqual(
    marginal.candidatesOfTheFirst.map(({ local }) => local.join(' ')),
  );
});

test('with too many candidates it gives the few that matter, and says so', () => {
  const system = '--demand-rate 16 --lead-times 0.1 --holding-costs 1,2,3,4,5,6,7,8,9,40';
  const { stdout, stderr } = run(`explain ${system} --fill-rate 0.9 --budget 1e7 --format csv`);
  expect(parseCsv(stdout).length).toBeLessThanOrEqual(4);
  expect(stderr).toContain('too many candidates');
});

test('a level may be inf', () => {
  const { stdout } = run(`evaluate ${SMALL} --policy inf,0,5 --format json`);
  expect(JSON.parse(stdout)).toMatchObject({ local: ['Infinity', 0, 5], cost: 'Infinity' });
  expect(run(`simulate ${SMALL} --policy inf,0,5`).status).toBe(2);
});
