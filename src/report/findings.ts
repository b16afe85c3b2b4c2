// Findings in words. Every figure, and every comparison, comes from the tallies.
import { COMPARED_BOUNDS, type InstanceRow } from '../experiment/summary/instance-row.js';
import { Groups, Proportion } from '../experiment/summary/statistics.js';
import { Tally } from '../experiment/summary/tally.js';
import { counted, grouped, percent } from '../text/wording.js';
import { HEURISTIC_NAMES } from '../policies/heuristics/run.js';
import { orderSizeLabel } from '../figures/variables.js';

export interface Finding {
  topic: string;
  text: string;
}

/** The groupings of a sweep's rows that findings speak of. */
export class Overview {
  readonly all = new Tally();
  readonly twoStages = new Proportion();
  /** Of chains with three or more stages. */
  readonly byShape = new Groups<string, Proportion>(() => new Proportion());
  /** By cost shape, then by order sizes. */
  readonly byOrderSizes = new Groups<string, Groups<string, Proportion>>(
    () => new Groups(() => new Proportion()),
  );

  add(row: InstanceRow): void {
    this.all.add(row);
    if (row.stages === 2) this.twoStages.add(row.fails);
    if (row.stages >= 3 && row.costShape) this.byShape.at(row.costShape).add(row.fails);
    this.byOrderSizes.at(row.costShape).at(row.orderSizes).add(row.fails);
  }
}

function outOf({ hits, count }: Proportion): string {
  return `${grouped(hits)} of ${counted(count, 'system')} (${percent(hits / count)})`;
}

function failure({ all }: Overview): string | undefined {
  if (all.failure.count === 0) return undefined;
  const { value: mean, max = 0 } = all.extraCostWhenFailing;
  const cost =
    mean === undefined
      ? ''
      : ` Where it fails, the extra cost averages ${percent(mean)} and reaches ${percent(max)}.`;
  return `The original bound cuts off the optimum in ${outOf(all.failure)}.${cost}`;
}

function guarantee({ all }: Overview): string | undefined {
  if (all.belowCorrected.count === 0) return undefined;
  return `The original bound is below the corrected bound in ${outOf(all.belowCorrected)}. That only leaves it without a guarantee, and is not a failure.`;
}

function twoStages(overview: Overview): string | undefined {
  return overview.twoStages.count > 0
    ? `With two stages the original bound fails in ${outOf(overview.twoStages)}.`
    : undefined;
}

function costShapes({ byShape }: Overview): string | undefined {
  const rates = [...byShape]
    .filter(([, { count }]) => count > 0)
    .map(([shape, { hits, count }]) => ({ shape, rate: hits / count }));
  if (rates.length < 2) return undefined;
  const listed = rates
    .toSorted((a, b) => b.rate - a.rate)
    .map(({ shape, rate }) => `${percent(rate)} with ${shape} costs`);
  return `With three or more stages the failure rate is ${listed.join(', ')}.`;
}

function tightness({ all }: Overview): string | undefined {
  const listed = COMPARED_BOUNDS.flatMap((name) => {
    const { value } = all.slack[name];
    return value === undefined ? [] : `${value.toFixed(2)} for the ${name} bound`;
  });
  return listed.length > 0
    ? `A bound minus the optimal total stock averages, in units, ${listed.join(', ')}.`
    : undefined;
}

function mixing({ all: { saving } }: Overview): string | undefined {
  if (saving.value === undefined) return undefined;
  return `Mixing two policies saves ${percent(saving.value)} of the optimal cost on average, and at most ${percent(saving.max ?? 0)}.`;
}

function heuristics({ all }: Overview): string | undefined {
  const listed = all.gaps.flatMap(({ value }, i) =>
    value === undefined ? [] : `${percent(value)} for ${HEURISTIC_NAMES[i]}`,
  );
  return listed.length > 0 ? `The mean cost above the optimum is ${listed.join(', ')}.` : undefined;
}

const MOST_ORDER_SIZES = 6;

function lumpiness({ byOrderSizes }: Overview): string | undefined {
  const sentences = [...byOrderSizes].flatMap(([shape, laws]) => {
    const single = laws.get('')?.estimate;
    if (!single || laws.size < 2 || laws.size > MOST_ORDER_SIZES) return [];
    const comparisons = [...laws].flatMap(([sizes, { estimate }]) => {
      if (!sizes || !estimate) return [];
      const verdict =
        estimate.low > single.high
          ? 'more often'
          : estimate.high < single.low
            ? 'less often'
            : 'no clear difference';
      return `${percent(estimate.rate)} for sizes ${orderSizeLabel(sizes).toLowerCase()} (${verdict})`;
    });
    return `With ${shape || 'the given'} costs the original bound fails in ${percent(single.rate)} of systems for single units, against ${comparisons.join('; ')}.`;
  });
  if (sentences.length === 0) return undefined;
  return `${sentences.join(' ')} A difference is clear when the 95% intervals do not overlap.`;
}

function unproven({ all }: Overview): string | undefined {
  if (all.unproven === 0) return undefined;
  return `The budget left a figure unproven in ${grouped(all.unproven)} of ${counted(all.instances, 'system')}. Such figures are in no statistic, so a statistic may lean toward the easier systems. To prove more, raise budget in the experiment file.`;
}

const TOPICS: Record<string, (overview: Overview) => string | undefined> = {
  Failure: failure,
  'No guarantee': guarantee,
  'Two stages': twoStages,
  'Cost shape': costShapes,
  Tightness: tightness,
  Mixing: mixing,
  Heuristics: heuristics,
  'Lumpy demand': lumpiness,
  Unproven: unproven,
};

export function findingsOf(overview: Overview): Finding[] {
  return Object.entries(TOPICS).flatMap(([topic, describe]) => {
    const text = describe(overview);
    return text ? [{ topic, text }] : [];
  });
}
