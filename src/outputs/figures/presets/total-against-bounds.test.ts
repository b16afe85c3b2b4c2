import { expect, test } from 'vitest';
import { cellsOf, headerOf, StoredRow } from '../../../studies/rows/stored-row.js';
import { StudyRows } from '../../summaries/study-rows.js';
import { Summary } from '../../summaries/summary.js';
import { linesOf, planOf } from '../../../testing/experiments.js';
import { Theme } from '../theme.js';
import { totalAgainstBounds } from './total-against-bounds.js';

test('a scatter of 20,000 distinct rows is aggregated without losing any', () => {
  const plan = planOf({ instances: 1 });
  const [summary, header] = [new Summary(plan), headerOf(plan.columns)];
  const question = totalAgainstBounds(summary)[0].ask();
  const rows = new StudyRows(plan, [...summary.readers, ...question.readers]);
  const cells = cellsOf(linesOf(plan)[0]);
  for (let i = 1; i <= 2e4; i++) {
    cells[header.get('optimal_total')] = String(i);
    cells[header.get('original_bound')] = String(i + ((i - 1) % 7) - 1);
    cells[header.get('corrected_bound')] = String(i + 9);
    rows.add(new StoredRow(header, cells));
  }
  const dots = question.present()[0].spec(new Theme()).data.values;
  const countOf = (some) => some.reduce((total, dot) => total + dot.count, 0);
  expect(dots.length).toBeLessThanOrEqual(700);
  expect(countOf(dots)).toBe(4e4);
  expect(countOf(dots.filter((dot) => dot.series.includes('Below')))).toBe(Math.ceil(2e4 / 7));
});
