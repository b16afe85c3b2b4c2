// The settings that a figure can put on an axis, and how to read each from a row.
import type { Experiment } from '../experiment/experiment.js';
import type { InstanceRow } from '../experiment/summary/instance-row.js';
import { Groups } from '../experiment/summary/statistics.js';
import type { StoredRow } from '../files/csv-records.js';
import { levels } from '../text/wording.js';
import { orderMoment } from '../model/system.js';

export function demandRateTitle({ orderSizes, demandUnit }: Experiment): string {
  return `Demand rate λ (${orderSizes ? demandUnit : 'units'} per unit time)`;
}

/** The rate as the experiment counts it; a row always holds the rate of orders. */
export function demandRateReader({ demandUnit }: Experiment): (row: InstanceRow) => number {
  const meanSizes = new Groups((sizes: string) =>
    sizes && demandUnit === 'units' ? orderMoment(sizes.split(' ').map(Number), 1) : 1,
  );
  return (row) => row.demandRate * meanSizes.at(row.orderSizes);
}

/** "1/2/3 at 50/30/20%", or the mean and spread where that would be long. */
export function orderSizeLabel(orderSizes: string): string {
  if (!orderSizes) return 'Always 1';
  const chances = orderSizes.split(' ').map(Number);
  const short = (value: number): number => Number(value.toPrecision(3));
  const listed = chances.flatMap((chance, i) =>
    chance > 0 ? { size: i + 1, share: short(100 * chance) } : [],
  );
  if (listed.length === 1) return `Always ${listed[0].size}`;
  if (listed.length <= 3) {
    return `${listed.map(({ size }) => size).join('/')} at ${listed.map(({ share }) => share).join('/')}%`;
  }
  const mean = orderMoment(chances, 1);
  return `Mean ${short(mean)}, s.d. ${short(Math.sqrt(orderMoment(chances, 2) - mean ** 2))}`;
}

export const TARGET_TITLE = 'Fill-rate target β';

/** The system in a row, for captions. */
export function describeChain(row: StoredRow): string {
  const list = (column: string): string => levels(row.list(column));
  return `λ = ${row.number('demand_rate')}, lead times ${list('lead_times')} and holding costs ${list('holding_costs')}, upstream first`;
}
