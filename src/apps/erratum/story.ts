// The story in its order: where the original bound fails, why, what that costs, and what to use.
import { distinct } from '../../common/collections.js';
import { counted, fixed, grouped, inWords, percent, sentences } from '../../common/text/wording.js';
import { range, sum } from '../../inventory/model/numbers.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';

type Rows = readonly StoredRow[];

export const WHAT_IS_WRONG =
  'The 2001 bound on total stock can cut off the cheapest policy, so a search that keeps to it can miss the optimum.';

/** The shipped studies prove every figure that is quoted, so an empty cell is an error. */
function meanOf(rows: Rows, read: (row: StoredRow) => number): number {
  return sum(rows.map(read)) / rows.length;
}

function hasFailed(row: StoredRow): boolean {
  return row.flag('original_fails') ?? row.refuse('original_fails', 'true or false');
}

function failureRate(rows: Rows): string {
  return percent(
    meanOf(rows, (row) => Number(hasFailed(row))),
    0,
  );
}

function meanPercent(rows: Rows, column: string): string {
  return percent(meanOf(rows, (row) => row.number(column)));
}

function meanSlack(rows: Rows, column: string, decimals: number): string {
  return fixed(
    meanOf(rows, (row) => row.number(column) - row.number('optimal_total')),
    decimals,
  );
}

/** A study of cost shapes, by its shortest and longest chains. Two stages cannot fail, and do not count. */
class ByLength {
  readonly shortest: number;
  readonly longest: number;
  /** The dearest failures on the longest chains come first. */
  readonly shapes: string[];

  constructor(private readonly rows: Rows) {
    const lengths = distinct(rows.map((row) => row.number('stages'))).filter(
      (stages) => stages > 2,
    );
    [this.shortest, this.longest] = [Math.min(...lengths), Math.max(...lengths)];
    this.shapes = this.shapesBy('extra_cost');
  }

  at(stages: number, shape: string): Rows {
    return this.rows.filter(
      (row) => row.number('stages') === stages && row.text('cost_shape') === shape,
    );
  }

  /** By their falling means on the longest chains. */
  shapesBy(column: string): string[] {
    const size = (shape: string): number =>
      meanOf(this.at(this.longest, shape), (row) => row.number(column));
    return distinct(this.rows.map((row) => row.text('cost_shape'))).toSorted(
      (a, b) => size(b) - size(a),
    );
  }

  rates(shape: string): string {
    return `${failureRate(this.at(this.shortest, shape))} to ${failureRate(this.at(this.longest, shape))}`;
  }

  cost(shape: string): string {
    return meanPercent(this.at(this.longest, shape), 'extra_cost');
  }

  get size(): string {
    return counted(this.at(this.longest, this.shapes[0]).length, 'random system');
  }
}

export function shapesText(rows: Rows): string {
  const study = new ByLength(rows);
  const { shortest, longest, shapes } = study;
  const failing = shapes.filter((shape) =>
    rows.some((row) => row.text('cost_shape') === shape && hasFailed(row)),
  );
  const safe = shapes.filter((shape) => !failing.includes(shape));
  return sentences(
    `We drew ${study.size} for each length and cost shape. From ${shortest} to ${longest} stages, the share in which the original bound fails goes from ${inWords(failing.map((shape) => `${study.rates(shape)} with ${shape} costs`))}.`,
    `At ${longest} stages the mean extra costs are ${inWords(failing.map((shape) => study.cost(shape)))}, in that order.`,
    safe.length > 0 && `With ${inWords(safe)} costs none of these systems fails.`,
  );
}

export function whereText(rows: Rows): string {
  const study = new ByLength(rows);
  return `On long chains, and where the last stages add most of the value. From ${study.shortest} to ${study.longest} stages, failures go from ${study.rates('late')} of random systems with late costs, and from ${study.rates('linear')} with linear costs (${study.size} each).`;
}

export function howMuchText(rows: Rows): string {
  const study = new ByLength(rows);
  const most = Math.max(...rows.map((row) => row.number('extra_cost')));
  return `At ${study.longest} stages, keeping to the bound costs ${study.cost('late')} more on average with late costs, and ${study.cost('linear')} with linear costs. The most in this study of ${grouped(rows.length)} systems is ${percent(most, 0)}, and there is no limit in general.`;
}

export function greedyText(rows: Rows): string {
  const study = new ByLength(rows);
  const column = 'heuristic_greedy_gap';
  const [shape] = study.shapesBy(column);
  const [short, long] = [study.shortest, study.longest].map((stages) =>
    meanPercent(study.at(stages, shape), column),
  );
  return `Those are short chains. With ${shape} costs, greedy's mean gap goes from ${short} at ${study.shortest} stages to ${long} at ${study.longest}, in ${study.size} each.`;
}

export function whyText(rows: Rows): string {
  const failures = rows.filter(hasFailed);
  const lower = failures.filter(
    (row) => Number(row.list('optimal_policy').at(-1)) < row.number('original_last_level'),
  );
  return `The 2001 argument finds the last stage's least level with nothing in between, and takes it as a floor for every policy. It is only a floor for all stages after the first together. So the bound can fail, but only if the optimum keeps less than that at the last stage. It does in ${grouped(lower.length)} of the ${counted(failures.length, 'failure')} among ${counted(rows.length, 'random system')} of up to ${Math.max(...rows.map((row) => row.number('stages')))} stages.`;
}

/** @param rows One chain, at rising targets. */
export function sawtoothText(rows: Rows): string {
  const boundAt = (i: number): number => rows[i].number('original_bound');
  const drops = range(1, rows.length - 1).filter((i) => boundAt(i) < boundAt(i - 1));
  const [largest] = drops.toSorted(
    (a, b) => boundAt(b - 1) - boundAt(b) - (boundAt(a - 1) - boundAt(a)),
  );
  const at = (i: number): string => `${boundAt(i)} at β = ${rows[i].number('fill_rate')}`;
  return `The last stage's level overshoots the target, and stage 1 gets just enough stock to use up that remainder, whatever the costs. So the bound climbs as the remainder shrinks, and drops when the last stage gains a unit. One system has ${counted(drops.length, 'drop')} as the target rises, such as from ${at(largest - 1)} to ${at(largest)}.`;
}

export function overshootText(all: Rows): string {
  const rows = all
    .filter((row) => row.text('cost_shape') === 'late' && row.number('stages') > 2)
    .toSorted((a, b) => a.number('original_overshoot') - b.number('original_overshoot'));
  const fifth = Math.floor(rows.length / 5);
  return `The overshoot θ is how far the last stage's level clears the target, as a share of what its last unit adds. Of ${counted(rows.length, 'random system')} with late costs and three or more stages, the bound fails in ${failureRate(rows.slice(0, fifth))} of the fifth with the least θ, and in ${failureRate(rows.slice(-fifth))} of the fifth with the most. So θ explains failure, but predicts it poorly.`;
}

export function whatToUseText(rows: Rows): string {
  return `For the best single policy, use our priced bound: it is guaranteed, and on ${counted(rows.length, 'random system')} lies ${meanSlack(rows, 'priced_bound', 1)} units above the optimum on average, against ${meanSlack(rows, 'corrected_bound', 1)} for the erratum's. For the cheapest mix of two policies, with Poisson demand and no batches, use our marginal bound.`;
}

export function marginalText(rows: Rows, longChains: Rows, highDemand: Rows): string {
  const mixesAbove = (bound: string): string =>
    grouped(rows.filter((row) => row.number('mixed_total') > row.number(bound)).length);
  const cut = rows.filter((row) => row.flag('marginal_fails'));
  const sixteen = longChains.filter((row) => row.number('stages') === 16);
  const busy = highDemand.filter((row) => row.number('demand_rate') >= 1000);
  return sentences(
    'For Poisson demand without batches, both policies of the optimal mix lie within the marginal bound. It may cut off the best single policy. With positive lead times, that adds less than the holding cost of one unit at the last stage.',
    `In ${counted(rows.length, 'random system')}, ${mixesAbove('marginal_bound')} mixes lie above it, against ${mixesAbove('corrected_bound')} above the corrected bound. It cuts off ${grouped(cut.length)} of the single optima, and its mean slack is ${meanSlack(rows, 'marginal_bound', 2)} units, against ${meanSlack(rows, 'corrected_bound', 2)}.`,
    sixteen.length > 0 &&
      `In ${counted(sixteen.length, 'system')} of 16 stages the slacks are ${meanSlack(sixteen, 'marginal_bound', 1)} and at least ${Math.floor(Number(meanSlack(sixteen, 'corrected_at_least', 6)))}.`,
    busy.length > 0 &&
      `At high demand it is far looser than the priced bound: ${meanSlack(busy, 'marginal_bound', 0)} against ${meanSlack(busy, 'priced_bound', 0)}, in ${counted(busy.length, 'system')} of three stages with a rate of 1,000 or more.`,
  );
}
