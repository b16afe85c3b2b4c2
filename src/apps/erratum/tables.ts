// The tables of `reproduce` that come from no sweep's summary.
import { symbol } from '../../common/text/notation.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import type { TextTable } from '../../common/text/table.js';
import {
  besideInterval,
  grouped,
  levels,
  percent,
  significant,
} from '../../common/text/wording.js';
import type { Claim } from './claims.js';

export const TEST_BED_COLUMNS = [
  'stages',
  'demand_rate',
  'fill_rate',
  'cost_shape',
  'original_bound',
  'corrected_bound',
  'priced_bound',
  'optimal_total',
  'optimal_cost',
  'extra_cost',
  'mixed_cost',
];

export function claimsTable(claims: readonly Claim[]): TextTable {
  return {
    caption: "The erratum's claims, checked by computation.",
    header: ['No.', 'Claim', 'Systems tried', 'Verdict'],
    numeric: [true, false, true, false],
    rows: claims.map(({ number, statement, systemsTried, holds }) => [
      String(number),
      statement,
      grouped(systemsTried),
      holds ? 'Holds' : 'Fails',
    ]),
  };
}

export function effortTable(rows: StoredRow[]): TextTable {
  const lines = rows
    .filter((row) => row.text('series') !== 'random' && row.optional('candidates') !== undefined)
    .map((row) =>
      ['stages', 'demand_rate', 'candidates', 'literal_work', 'pruned_work'].map((column) =>
        grouped(row.number(column)),
      ),
    );
  return {
    caption:
      "Candidates of the erratum's procedure, and the counted work (multiply-adds) to prove the optimum.",
    header: ['Stages', `Rate ${symbol('λ')}`, 'Candidates', 'Literal work', 'Pruned work'],
    numeric: [true, true, true, true, true],
    // One system is in both series.
    rows: [...new Map(lines.map((line) => [String(line), line])).values()],
  };
}

export function simulationTable(rows: StoredRow[]): TextTable {
  const compared = (
    row: StoredRow,
    column: string,
    format: (value: number, moreDigits: number) => string,
  ): string[] => {
    const [exact, low, high] = [`exact_${column}`, `${column}_low`, `${column}_high`].map((name) =>
      row.number(name),
    );
    const [text, from, to] = besideInterval(exact, { low, high }, format);
    return [text, `${from}–${to}${exact < low || exact > high ? '*' : ''}`];
  };
  return {
    caption: `The small counterexample, computed and simulated (${grouped(rows[0].number('orders'))} orders for each policy, 95% intervals). A star marks an interval that misses the exact figure, as one in twenty should.`,
    header: ['Policy', 'Exact cost', 'Simulated cost', 'Exact fill rate', 'Simulated fill rate'],
    numeric: [false, true, true, true, true],
    rows: rows.map((row) => [
      levels(row.list('policy')),
      ...compared(row, 'cost', (cost, more) => significant(cost, 5 + more)),
      ...compared(row, 'fill_rate', (rate, more) => percent(rate, 2 + more)),
    ]),
  };
}
