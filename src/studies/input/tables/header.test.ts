import { expect, test } from 'vitest';
import { fitDemand } from '../../../inventory/model/fitted-demand.js';
import { reading } from '../../../testing/reading.js';

const BASE = { demand_mean: 12, fill_rate: 0.9 };
const LISTS = { lead_times: '1 1', holding_costs: '1 2' };

/** One row, as CSV and as JSON. */
function readings(row) {
  return [
    reading(`${Object.keys(row).map((label) => `"${label}"`)}\n${Object.values(row)}`),
    reading(JSON.stringify([row]), 'a.json'),
  ];
}

test.each([
  [{ 'holding_cost (echelon)': '1 2' }, [1, 3], /^$/],
  [{ 'holding_cost_1 [Echelon]': 1, 'holding_cost_2 [Echelon]': 2 }, [1, 3], /^$/],
  [{ 'holding cost (echelon, EUR)': '1 2' }, [1, 3], /"EUR" was ignored/],
  [{ 'holding_cost (local)': '1 2' }, [1, 2], /^$/],
  [{ 'holding_cost ($)': '1 2' }, [1, 2], /^$/],
  [{ 'holding_cost (added)': '1 2' }, [1, 2], /read as holding_costs, and "added" was ignored/],
  [{ 'holding_cost %': '1 2' }, [1, 2], /"%" was ignored/],
])('words in brackets are read or named: %o', (costs, holdingCosts, warning) => {
  for (const { systems, warnings } of readings({ ...BASE, lead_times: 1, ...costs })) {
    expect(systems).toMatchObject([{ holdingCosts }]);
    expect(warnings).toMatch(warning);
  }
});

test('the units of numbered columns draw a warning', () => {
  const times = { 'lead_time_1 (days)': 6, 'lead_time_2 (weeks)': 1 };
  for (const { warnings } of readings({ ...BASE, ...times, holding_costs: '1 2' }))
    expect(warnings).toMatch(/\(days\)", "lead_time_2 \(weeks\)" is not converted/);
});

test.each(['demand_cv %', 'demand_cv (%)', 'Demand CV (percent)'])(
  '%s is a percentage',
  (label) => {
    for (const { systems, warnings } of readings({ ...BASE, ...LISTS, [label]: 50 })) {
      expect(systems).toMatchObject([fitDemand(12, 6 ** 2 / 12)]);
      expect(warnings).not.toMatch(/ignored|not converted/);
    }
  },
);
