import { expect, test } from 'vitest';
import {
  evaluate,
  frontier,
  optimizeBackorders,
  simulate,
  solve,
} from '../../../inventory/index.js';
import { casePath, longChains, small } from '../../../testing/cases.js';
import { parseCsv, workspace } from '../../../testing/command.js';
import { lacksPosix } from '../../../testing/platform.js';

const { run, shell, write } = workspace();
const CHAIN = '--demand-rate 1 --lead-times 1,1,1 --holding-costs 1,2,10';
const SMALL = `${CHAIN} --fill-rate 0.9`;
const json = (args, input) => JSON.parse(run(`${args} --format json`, input).stdout);

test('the table gives a plain verdict, and labels both ends of the chain', () => {
  const { stdout, stderr, status } = run(`solve ${SMALL}`);
  expect([status, stderr]).toEqual([0, '']);
  expect(stdout).toContain(
    'the original bound (6) cuts off the optimum (7 units): 12.2% extra cost',
  );
  expect(stdout).toMatch(/stage 1 \(upstream.*stage 3 \(at the customer/);
});

test('JSON is what the library returns', () => {
  expect(json(`solve ${SMALL}`)).toEqual(solve(small));
  expect(json(`solve ${SMALL} --order-sizes 0.5,0.3,0.2`)).toEqual(
    solve({ ...small, orderSizes: [0.5, 0.3, 0.2] }),
  );
  expect(json(`solve ${CHAIN} --backorder-cost 90`)).toEqual(optimizeBackorders(small, 90));
  expect(json(`evaluate ${SMALL} --policy 1,3,3`)).toEqual(evaluate(small, [1, 3, 3]));
  expect(json(`simulate ${CHAIN} --policy 1,3,3 --seed 4 --orders 3000`)).toEqual(
    simulate(small, [1, 3, 3], { seed: 4, orders: 3000 }),
  );
});

test('takes the conventions of the literature', () => {
  expect(
    json('solve --demand-rate 1 --lead-times 1 --echelon-holding-costs 1,1,8 --fill-rate 90%'),
  ).toEqual(solve(small));
  expect(json(`evaluate ${CHAIN} --echelon-policy 7,9,3`).local).toEqual([0, 4, 3]);
  expect(run(`solve ${SMALL.replace('1,2,10', '10,2,1')}`)).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/warning: holding costs fall/),
  });
});

test('evaluate follows the tie rule when it says whether a policy meets the target', () => {
  const tied = (leadTimes, policy) =>
    run(
      `evaluate --demand-rate 1 --lead-times ${leadTimes} --holding-costs 1,2 --fill-rate ${2.5 / Math.E} --policy ${policy}`,
    ).stdout;
  expect(tied('1,1', '100,3')).toContain('misses the target');
  expect(tied('1,1', '100,4')).toContain('meets the target');
  expect(tied('0,1', '0,3')).toContain('meets the target');
});

test('simulate sets its estimates beside the exact figures, also for a mix', () => {
  expect(run(`simulate ${CHAIN} --fill-rate 0.8 --mixed`).stdout).toMatch(
    /84.0% of the time[^]*Fill rate +80.000% +(79|80)\.\d+% +79/,
  );
});

test('a file gives an array, and names stay text and come back unchanged', () => {
  expect(JSON.parse(run(['solve', casePath('systems.csv'), '--format', 'json']).stdout)[0]).toEqual(
    { name: 'Gear box', ...solve(small) },
  );
  const names = ['=1+1', '-2,"x"\n=y', '\u001b[2J'];
  const input = JSON.stringify(names.map((name) => ({ name, ...small })));
  const { stdout } = run('solve - --format csv', input);
  expect(parseCsv(stdout).map((row) => row.name)).toEqual(["'=1+1", `'${names[1]}`, names[2]]);
  expect(json('solve -', stdout).map((result) => result.name)).toEqual(names);
  expect(run('solve -', input).stdout).not.toContain('\u001b');
});

test('an unproven figure is marked in the table and empty in CSV', () => {
  const input = JSON.stringify(
    longChains.find(({ system }) => solve(system, { budget: 1000 }).originalFails === null).system,
  );
  expect(run('solve - --budget 1000', input).stdout).toMatch(
    /Corrected.*unproven[^]*Best found \(unproven\)[^]*at most [\d.]+% more[^]*--budget 4e9 --corrected-budget 4e9/,
  );
  const [row] = parseCsv(run('solve - --budget 1000 --format csv', input).stdout);
  expect(row).toMatchObject({
    corrected_bound: '',
    optimal_cost: '',
    original_fails: '',
    unproven: expect.stringContaining('optimal'),
  });
  expect(Number(row.best_found_cost)).toBeGreaterThan(Number(row.cost_lower_bound));
});

test('the command says what the library throws', () => {
  const { stderr } = run(`solve ${SMALL.replace('1,2,10', '1,0,10')}`);
  expect(() => solve({ ...small, holdingCosts: [1, 0, 10] })).toThrow(
    stderr.replace('serial-bounds: --holding-costs: ', '').trim(),
  );
});

test.each([
  ['', /give a command/],
  ['slove', /did you mean solve/],
  [`solve ${CHAIN} --fil-rate 0.9`, /did you mean --fill-rate/],
  [`solve ${CHAIN}`, /--fill-rate: fillRate is missing/],
  [`solve ${CHAIN} --fill-rate NaN`, /fillRate is "NaN"/],
  [`solve ${CHAIN} --fill-rate 95`, /such as 0.95/],
  [`solve ${SMALL.replace('1,1,1', '-1,1,1')}`, /stage 1 is -1/],
  [`solve ${SMALL.replace('1,1,1', '1,,1')}`, /entry 2 is missing/],
  [`solve ${SMALL} --fill-rate 0.8`, /more than once/],
  [`solve ${SMALL} --backorder-cost 9`, /cannot be used with/],
  [`solve ${SMALL} --budget lots`, /--budget is "lots"/],
  ['solve missing.csv', /missing.csv does not exist/],
  [`evaluate ${CHAIN}`, /--policy/],
  ['sweep study.yaml --out a --shard 0/2', /K from 1 to N/],
  ['plot nowhere', /nowhere does not exist/],
  ['sweep study.yaml --dry-run=1', /--dry-run is a switch/],
  [`simulate ${SMALL} --mixed=1`, /--mixed is a switch/],
  ['solve a.csv b.csv', /"b.csv" was not expected/],
  ['solve --constructor 1', /--constructor is not a flag/],
  [`solve ${CHAIN} --service-level 0.9`, /not a cycle service level/],
  [`solve ${SMALL} --batch-sizes 6,4,2`, /batches must nest/],
  [`solve ${SMALL} --format csv --columns optimal_cots`, /did you mean optimal_cost/],
])('"%s" exits 2 with a message and no stack trace', (args, message) => {
  const { status, stdout, stderr } = run(args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toMatch(message);
  expect(stderr).not.toMatch(/\n +at /);
});

test('help has examples and says which way lists run', () => {
  for (const args of ['--help', 'solve --help'])
    expect(run(args).stdout).toMatch(/upstream first[^]*Examples/);
});

test.skipIf(lacksPosix())('a closed pipe ends quietly', () => {
  write('many.json', JSON.stringify(Array.from({ length: 3000 }, () => small)));
  expect(shell('set -o pipefail; "$1" "$2" solve many.json | head -n 1')).toMatchObject({
    status: 0,
    stderr: '',
  });
});

test('a decimal comma in a flag is read, and quoted back', () => {
  expect(
    run('solve --demand-rate 4,16 --lead-times 1 --holding-costs 1 --backorder-cost 9,39').stderr,
  ).toMatch(/"4,16" was read as the one number 4.16[^]*"9,39"/);
});

test('lists may start at the customer', () => {
  expect(
    json(
      'solve --demand-rate 1 --lead-times 1 --holding-costs 10,2,1 --fill-rate 0.9 --customer-first',
    ),
  ).toEqual(solve(small));
});

test("a file's backorder costs are solved for, unless a flag says that it overrides them", () => {
  const file = casePath('files/backorder-column.csv');
  const costs = parseCsv(run(['solve', file, '--format', 'csv']).stdout).map((row) =>
    Number(row.total_cost).toFixed(3),
  );
  expect(costs).toEqual(['12.688', '16.206']);
  expect(run(['solve', file, '--backorder-cost', '5']).stderr).toMatch(/overrides/);
});

test('evaluate takes a file of policies, and a backorder cost', () => {
  const [result] = json(
    'evaluate - --backorder-cost 9',
    'demand_rate,lead_times,holding_costs,policy\n1,1,1 2 10,1 3 3\n',
  );
  const { cost, pipelineCost, backorders } = evaluate(small, [1, 3, 3]);
  expect(result.totalCost).toBeCloseTo(cost + pipelineCost + 9 * backorders, 12);
});

test('a table for a paper marks failures, and takes a choice of columns', () => {
  expect(
    run(`solve ${SMALL} --format markdown --columns original_bound,extra_cost`).stdout,
  ).toMatch(/^\| Original bound \| Extra cost \(%\) \|\n.*\n\| 6† \| 12.19 \|\n\n.*beta\$ = 0.9/);
});

test('frontier prints what the library returns', () => {
  expect(json(`frontier ${CHAIN} --from 0.8 --to 95%`)).toEqual(
    frontier(small, { from: 0.8, to: 0.95 }),
  );
});

test('worst-case prints a command that replays its system, and is frank when it finds nothing', () => {
  const found = run('worst-case --trials 300').stdout;
  const verdict = /Verdict: .*cuts off.*/.exec(found)[0];
  expect(run(/serial-bounds (solve.*)/.exec(found)[1]).stdout).toContain(verdict);
  expect(run('worst-case --stages 2 --trials 50').stdout).toMatch(
    /did not fail in 50 systems.*proves nothing/,
  );
});

test('worst-case does not pass a method that never answered', () => {
  write('mute.mjs', 'export const heuristics = { mute: () => null };');
  expect(run('worst-case --trials 5 --methods mute.mjs --heuristic mute')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('gave no answer that could be judged in any of 5 systems'),
  });
});

test('a corrected budget of 0 leaves only that bound unproven', () => {
  const { stdout, stderr } = run(`solve ${SMALL} --corrected-budget 0 --format csv`);
  expect(parseCsv(stdout)[0]).toMatchObject({
    unproven: 'corrected',
    corrected_at_least: '7',
    extra_cost_ceiling: '4',
  });
  expect(stderr).toContain('Try --corrected-budget 4e9.');
});

test("the keys of a sweep's rows stay with them, and the implied cost has a column if asked for", () => {
  const rows =
    'cell,instance,demand_rate,lead_times,holding_costs,fill_rate\n007,3,1,1 1 1,1 2 10,0.9\n';
  const { stdout, stderr } = run('solve - --backorder-cost 9 --format csv', rows);
  expect(parseCsv(stdout)[0]).toMatchObject({ cell: '007', instance: '3', backorder_cost: '9' });
  expect(stderr).not.toContain('ignored');
  const [implied] = parseCsv(
    run('solve - --heuristics implied-backorder --format csv', rows).stdout,
  );
  expect([implied.cell, Number(implied.implied_backorder_cost).toFixed(3)]).toEqual([
    '007',
    '132.744',
  ]);
  expect(run(`solve ${SMALL} --format csv`).stdout).not.toContain('implied');
});
