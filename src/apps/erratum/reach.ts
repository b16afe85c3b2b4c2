import { Groups } from '../../common/collections.js';
import {
  counted,
  grouped,
  inWords,
  levels,
  percent,
  sentences,
} from '../../common/text/wording.js';
import { evaluate } from '../../inventory/model/evaluate.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import { COST_RATIOS } from './attaining-costs.js';

// Where each bound holds: our results, each with the rows that bear it out.

type Rows = readonly StoredRow[];

/** @param examples One system, with ever lower costs at stage 1. */
export function mixAboveText(rows: Rows, examples: Rows): string {
  const excesses = rows.map((row) => row.number('mixed_total') - row.number('corrected_bound'));
  const [first, last] = [examples[0], examples[examples.length - 1]];
  const costOf = (row: StoredRow): number => row.list('holding_costs')[0];
  return `The erratum's bounds are for single policies. Two policies used in turn, a mix, can cost less. The mix holds more than the corrected bound in ${grouped(excesses.filter((excess) => excess > 0).length)} of ${counted(rows.length, 'random system')}: by one unit in ${grouped(excesses.filter((excess) => excess === 1).length)}, and by ${Math.max(...excesses)} at most. No bound that ignores the costs can cover it. In one system the corrected bound stays at ${last.number('corrected_bound')} as the first holding cost falls from ${costOf(first)} to ${costOf(last)}, while the mix grows from ${first.number('mixed_total')} to ${last.number('mixed_total')} units.`;
}

/** @param rows With Poisson demand and no batches. */
export function mixSavingText(rows: Rows): string {
  const lastCost = (row: StoredRow): number => row.list('holding_costs').at(-1) ?? NaN;
  const savings = rows.map(
    (row) => (row.number('optimal_cost') - row.number('mixed_cost')) / lastCost(row),
  );
  const held = rows.filter((row) => {
    const low = row.list('mixed_low_policy');
    const { cost, fillRate } = evaluate(
      row.system,
      low.with(low.length - 1, low[low.length - 1] + 1),
    );
    return fillRate >= row.number('fill_rate') && cost < row.number('mixed_cost') + lastCost(row);
  });
  return `With Poisson demand, positive lead times and no batches, mixing saves less than the cost of holding one unit at the last stage. The mix's lower policy with one more unit there meets the target, and costs less than the mix plus that unit. That held in ${grouped(held.length)} of ${counted(rows.length, 'random system')}, where the saving reached ${percent(Math.max(...savings), 0)} of that cost.`;
}

export function tightnessText(all: Rows): string {
  const rows = all.filter((row) => row.text('source') === 'random');
  const [narrow, wide, any] = COST_RATIOS.map(
    (ratio) => rows.filter((row) => row.text(`costs_within_${ratio}`)).length,
  );
  const stages = rows.map((row) => row.list('lead_times').length);
  const exception = all.find(
    (row) => row.text('source') === 'example' && !row.text(`costs_within_${COST_RATIOS[2]}`),
  );
  return sentences(
    `The corrected bound always holds for the best single policy, and is about as tight as a bound without costs can be. We tried ${counted(rows.length, 'random system')} of ${Math.min(...stages)} to ${Math.max(...stages)} stages whose candidate policies differ in total stock. For each we sought costs that never fall along the chain, and that put the optimum exactly on the bound. We found them for ${grouped(any)} with costs at most ${grouped(COST_RATIOS[2])} times apart, for ${grouped(wide)} at ${COST_RATIOS[1]} times, and for ${grouped(narrow)} at ${COST_RATIOS[0]}.`,
    exception &&
      `That tightness is no theorem: λ = ${exception.number('demand_rate')}, lead times ${levels(exception.list('lead_times'))} and β = ${exception.number('fill_rate')} make an exception.`,
  );
}

export function highDemandText(rows: Rows): string {
  const byLeadTime = new Groups<number, StoredRow[]>(() => []);
  for (const row of rows) byLeadTime.at(row.list('lead_times')[0]).push(row);
  const rateOf = (row: StoredRow): number => row.number('demand_rate');
  const ends = [...byLeadTime].map(([time, own]) => {
    const last = Math.max(
      0,
      ...own.filter((row) => row.flag('original_fails') !== false).map(rateOf),
    );
    return `${grouped(Math.round(last))} where L₁ = ${time}`;
  });
  const { leadTimes, holdingCosts, fillRate } = rows[0].system;
  return `Fix the costs, the target and the lead times, with the first and some later one positive. For Poisson demand the original bound then holds at every large enough rate. A short first lead time delays that. We drew ${grouped(rows.length / byLeadTime.size)} rates up to ${grouped(Math.ceil(Math.max(...rows.map(rateOf))))}, for β = ${fillRate}, lead times (L₁, ${leadTimes.slice(1).join(', ')}) and holding costs ${levels(holdingCosts)}. The highest of them to fail was ${inWords(ends)}. Other rates may fail further up.`;
}
