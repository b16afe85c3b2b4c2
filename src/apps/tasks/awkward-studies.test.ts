// What figures, tables and sentences say where values are infinite, unproven or missing.
import { beforeAll, expect, test } from 'vitest';
import { symbol } from '../../common/text/notation.js';
import { RequestedFigure } from '../../outputs/figures/requested-figure.js';
import { Theme } from '../../outputs/figures/theme.js';
import { RequestedTable } from '../../outputs/tables/requested-table.js';
import { RowPlan } from '../../studies/plans/plan.js';

import { StudyRows } from '../../outputs/summaries/study-rows.js';
import { planOf, reportOf } from '../../testing/experiments.js';

/** Answers a request from a study's rows, without a folder. */
function answer(Requested, { report, rows }, request) {
  const { plan } = report.summary;
  const requested = new Requested(request, [{ name: plan.name, plan, timed: [] }]);
  const passTo = (readers) => {
    const study = new StudyRows(plan, readers, plan.name);
    for (const row of rows) study.add(row);
  };
  passTo(requested.query.profilers);
  const question = requested.ask();
  passTo(question.readers);
  return question.present();
}

const pointsOf = (figure) => figure.spec(new Theme()).data.values;
const LATE = { instances: 6, holdingCosts: { shape: 'late' } };
let bounded;
let open;
const countOf = (rows, fails) => rows.filter((row) => row.flag('original_fails') === fails).length;

beforeAll(() => {
  const bounds = {
    low: ({ leadTimes, demandRate }) => (leadTimes.length === 2 && demandRate > 5 ? 0 : 99),
    slow: ({ demandRate }) => (demandRate > 5 ? null : 99),
    some: ({ leadTimes }) => (leadTimes.length === 3 ? null : 99),
  };
  const { definition } = planOf({ ...LATE, stages: [2, 3, 4] });
  const methods = { sha256: '', bounds: Object.keys(bounds), heuristics: [] };
  bounded = reportOf(new RowPlan({ ...definition, methods }), { bounds });
  const settings = { stages: [2, 4, 8], demandRate: { uniform: [4, 30] }, fillRate: [0.9, 0.98] };
  open = reportOf(planOf({ ...LATE, ...settings, seed: 1, instances: 8, budget: 2e5 }));
});

test.each(['low_extra_cost', 'low_extra_cost,extra_cost', 'slow_extra_cost,low_extra_cost'])(
  'an infinite extra cost leaves no mean to draw, with --y %s',
  (y) => {
    const infinite = bounded.rows.filter((row) => row.number('low_bound') === 0);
    expect(infinite.length % 6).toBeGreaterThan(0);
    const figure = answer(RequestedFigure, bounded, { y, x: 'stages' });
    expect(figure.records.map((record) => record.mean_low_extra_cost)).toEqual([Infinity, 0, 0]);
    expect(pointsOf(figure).filter(({ x }) => x === 2)).toHaveLength(y.split(',').length - 1);
    expect(figure.caption).toMatch(
      new RegExp(`In ${infinite.length} systems? the low bound allows no .* no mark, at 2 stages`),
    );
  },
);

test('the map draws a panel that is unproven, and explains its crosses and blanks', () => {
  const long = open.points('failure-map').filter(({ panel }) => panel.endsWith('8 stages'));
  expect(long.length).toBeGreaterThan(0);
  expect(long.filter(({ value }) => value > 0)).toEqual([]);
  expect(open.figure('failure-map').caption).toMatch(
    new RegExp(`A blank .* undecided in ${countOf(open.rows, undefined)}\\..* there: 2 stages\\.$`),
  );
});

test('proven failures and undecided systems are counted apart', () => {
  const known = open.rows.filter((row) => row.optional('extra_cost') > 0).length;
  const counts = `(known for only ${known} of the ${countOf(open.rows, true)} proven failures; failure is undecided in ${countOf(open.rows, undefined)} more systems)`;
  expect(open.finding('Failure')).toContain(counts);
  expect(answer(RequestedTable, open, { y: 'extra_cost_when_failing' }).cautions[0]).toContain(
    counts,
  );
});

test('the scatter of optima says how many are unproven', () => {
  const unproven = open.rows.filter((row) => row.text('optimal_total') === '').length;
  const { finding, caption } = open.figure('total-against-bounds');
  expect(finding).toContain(`leaves out ${unproven} systems`);
  expect(caption).toContain(`unknown in ${unproven} systems. Those have no mark.`);
});

test('each undecided range is narrower than the one under it', () => {
  const { layer } = open.figure('failure-by-stages').spec(new Theme());
  expect(layer.flatMap(({ mark }) => mark.strokeWidth ?? [])).toEqual([5, 2]);
});

test('a caption names only the settings that a row really pools', () => {
  const caption = (study, request) =>
    answer(RequestedTable, study, { y: 'original_fails', ...request }).table.caption;
  expect(caption(open, {})).toContain('values of the number of stages and the fill-rate target.');
  for (const where of ['stages=2', 'stages<3', 'stages=2,99'])
    expect(caption(open, { where })).toContain('values of the fill-rate target.');
  const batches = reportOf(
    planOf({ ...LATE, instances: 1, stages: 2, batchSizes: { each: [2, 1] } }),
  );
  const { table } = answer(RequestedTable, batches, { y: 'original_fails', by: 'batch_sizes' });
  expect(table.caption).not.toContain('pool');
  expect(table.rows.map(([sizes]) => sizes)).toEqual(['1 each', '(2, 2)']);
});

test('a line is broken where its bound gave no answer', () => {
  const stretches = (name) =>
    new Set(
      bounded
        .points('stock-by-stages')
        .filter(({ series }) => series === name)
        .map(({ stretch }) => stretch),
    );
  expect([stretches('some bound').size, stretches('Original bound').size]).toEqual([2, 1]);
});

test('a place without a mark stays on the axis, and a series without one is named', () => {
  const along = answer(RequestedFigure, open, { y: 'extra_cost,mixed_saving', x: 'stages' });
  const { axis, scale } = along.spec(new Theme()).encoding.x;
  expect(pointsOf(along).some(({ x }) => x === 8)).toBe(false);
  expect([axis.values, scale.domain]).toEqual([
    [2, 4, 8],
    [2, 8],
  ]);
  const request = { y: 'mixed_saving', x: 'demand_rate', by: 'stages', where: 'demand_rate<20' };
  expect(answer(RequestedFigure, open, request).caption).toMatch(
    /Marks appear in only \d of them, and 2 hold no system.* Nothing is drawn for .*8 stages\./,
  );
});

test('a lower limit is printed below its mark where another mark is just above', () => {
  const points = open.points('stock-by-stages');
  const moved = points.filter(({ isTagBelow }) => isTagBelow);
  expect(moved).toMatchObject([{ panel: `(b) ${symbol('β')} = 0.98`, x: 4, tag: '≥ 33' }]);
  expect(
    points.filter(({ panel, x, y }) => panel === moved[0].panel && x === 4 && y > moved[0].y),
  ).toHaveLength(1);
});

test('a count is called a number of systems', () => {
  const request = { y: 'optimal_cost', x: 'stages', stat: 'count' };
  const figure = answer(RequestedFigure, open, request);
  expect(figure.question).toMatch(/^Systems with a known value of “Optimal holding cost”/);
  expect(pointsOf(figure).at(-1).y).toBe(
    open.rows.filter((row) => row.number('stages') === 8 && row.text('optimal_cost') !== '').length,
  );
});
