// What figures, tables and sentences say where values are infinite, unproven or missing.
import { beforeAll, expect, test } from 'vitest';
import { RequestedFigure } from '../figures/requested-figure.js';
import { Theme } from '../figures/theme.js';
import { ownMethods } from '../methods/own-methods.js';
import { RowPlan } from '../sweep/plan.js';
import { StudyColumns } from '../sweep/summary/study-columns.js';
import { StudyRows } from '../sweep/summary/study-rows.js';
import { planOf, reportOf } from '../testing/experiments.js';

/** Answers a request from a study's rows, without a folder. */
function answer(Requested, { report, rows }, request) {
  const { plan } = report.summary;
  const requested = new Requested(request, plan, new StudyColumns(plan));
  const [first, second] = [new StudyRows(plan), new StudyRows(plan)];
  requested.query.survey(first);
  for (const row of rows) first.add(row);
  const finish = requested.start(second);
  for (const row of rows) second.add(row);
  return finish();
}

const pointsOf = (figure) => figure.spec(new Theme()).data.values;
const LATE = { instances: 6, holdingCosts: { shape: 'late' } };
let bounded;

beforeAll(() => {
  const bounds = {
    low: ({ leadTimes, demandRate }) => (leadTimes.length === 2 && demandRate > 5 ? 0 : 99),
    slow: ({ demandRate }) => (demandRate > 5 ? null : 99),
    some: ({ leadTimes }) => (leadTimes.length === 3 ? null : 99),
  };
  const { definition } = planOf({ ...LATE, stages: [2, 3, 4] });
  const methods = { sha256: '', bounds: Object.keys(bounds), heuristics: [] };
  bounded = reportOf(new RowPlan({ ...definition, methods }), ownMethods({ bounds }));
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
