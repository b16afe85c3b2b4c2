// The words and tables of `reproduce` that come from no sweep.
import type { Claim } from './claims.js';
import type { StoredRow } from '../files/csv-records.js';
import { figure, grouped, levels, percent } from '../text/wording.js';
import { describeChain } from '../figures/variables.js';
import type { Finding } from '../report/findings.js';
import type { TextTable } from '../report/table.js';

export function counterexampleFinding(rows: StoredRow[]): Finding {
  const bound = rows[0].number('original_bound');
  const cheapest = (choices: StoredRow[]): StoredRow =>
    choices.reduce((best, row) => (row.number('cost') < best.number('cost') ? row : best));
  const optimum = cheapest(rows);
  const within = cheapest(rows.filter((row) => row.number('total_stock') <= bound));
  const described = (row: StoredRow): string =>
    `${levels(row.list('policy'))} holds ${row.number('total_stock')} units and costs ${figure(row.number('cost'))}`;
  return {
    topic: 'A small counterexample',
    text: `With ${describeChain(optimum)}, and β = ${optimum.number('fill_rate')}, the original bound is ${bound}. The optimum ${described(optimum)}. Within the bound, the best policy ${described(within)}, which is ${percent(within.number('cost') / optimum.number('cost') - 1)} more.`,
  };
}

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
    .filter((row) => row.optional('candidates') !== undefined)
    .map((row) =>
      ['stages', 'demand_rate', 'candidates', 'literal_work', 'pruned_work'].map((column) =>
        grouped(row.number(column)),
      ),
    );
  return {
    caption:
      "Candidates of the erratum's procedure, and the counted work (multiply-adds) to prove the optimum.",
    header: ['Stages', 'Rate λ', 'Candidates', 'Literal work', 'Pruned work'],
    numeric: [true, true, true, true, true],
    // One system is in both series.
    rows: [...new Map(lines.map((line) => [String(line), line])).values()],
  };
}

export function simulationTable(rows: StoredRow[]): TextTable {
  const compared = (
    row: StoredRow,
    column: string,
    format: (value: number) => string,
  ): string[] => [
    format(row.number(`exact_${column}`)),
    `${format(row.number(`${column}_low`))}–${format(row.number(`${column}_high`))}`,
  ];
  return {
    caption: `The small counterexample, computed and simulated (${grouped(rows[0].number('orders'))} orders for each policy, 95% intervals).`,
    header: ['Policy', 'Exact cost', 'Simulated cost', 'Exact fill rate', 'Simulated fill rate'],
    numeric: [false, true, true, true, true],
    rows: rows.map((row) => [
      levels(row.list('policy')),
      ...compared(row, 'cost', figure),
      ...compared(row, 'fill_rate', (rate) => percent(rate, 2)),
    ]),
  };
}
