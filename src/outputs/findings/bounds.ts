// How often each bound fails, and how tight each is.
import { Grouping } from '../statistics/grouping.js';
import type { BoundMeasures, TestedMeasures } from '../summaries/measures.js';
import type { RowReader, StudyRow } from '../summaries/study-rows.js';
import type { Summary } from '../summaries/summary.js';
import { outOf, whereFailuresKnown } from '../../common/text/rates.js';
import { counted, fixed, grouped, inWords, percent, sentences } from '../../common/text/wording.js';
import { type Finding, smallestWitness, type Witness } from './finding.js';

/** ", pooling 6 cells whose rates run from …", where the cells differ. */
function poolingClause(summary: Summary, { fails }: TestedMeasures): string {
  const rates = summary
    .cellSummaries()
    .map(({ group }) => group.of(fails).rate)
    .filter(({ count }) => count > 0);
  const least = rates.reduce((low, { hits, count }) => Math.min(low, hits / count), 1);
  const most = rates.reduce((high, { hits, count }) => Math.max(high, hits / count), 0);
  const mostIfAllFail = rates.reduce(
    (high, { mostHits, count }) => Math.max(high, mostHits / count),
    0,
  );
  const { count, unknown } = summary.all.of(fails);
  if (rates.length < 2 || rates.length === count || least === mostIfAllFail) return '';
  const cells = counted(rates.length, summary.plan.nouns.cell);
  const range = `from ${percent(least)} to ${percent(most)}`;
  if (unknown === 0) return `, pooling ${cells} whose rates run ${range}`;
  const open =
    mostIfAllFail > most
      ? `, or up to ${percent(mostIfAllFail)} if every undecided system fails`
      : '';
  return `, pooling ${cells} whose rates of proven failure run ${range}${open}`;
}

function costSentences(summary: Summary, { fails, extraCostWhenFailing }: TestedMeasures): string {
  const cost = summary.all.of(extraCostWhenFailing);
  return sentences(
    cost.infinite > 0 &&
      `In ${grouped(cost.infinite)} of the failures it allows no feasible policy at all.`,
    cost.meanOfKnown !== undefined &&
      `Where it fails${cost.infinite > 0 ? ' but allows one' : ''}, the extra cost averages ${percent(cost.meanOfKnown)} and reaches ${percent(cost.most)}${whereFailuresKnown(cost, summary.all.of(fails).rate)}.`,
  );
}

function mayHaveNoValue({ isOwn, isLater }: BoundMeasures): boolean {
  return isOwn || isLater;
}

export class BoundFindings {
  readonly readers: RowReader[];
  private readonly smallest: Witness[];
  private readonly failsWhereBelow: Grouping<StudyRow>;
  /** Our first ones together, and then each other one beside the original and the corrected bound. */
  private readonly slacks: { bounds: BoundMeasures[]; grouping: Grouping<StudyRow> }[];

  constructor(private readonly summary: Summary) {
    const { tested, bounds, original, corrected, belowCorrected } = summary.measures;
    this.smallest = tested.map(() => smallestWitness(summary));
    const offerFailures = (row: StudyRow): void => {
      for (const [i, { fails }] of tested.entries())
        if (fails.valueIn(row)) this.smallest[i].offer(row);
    };
    this.failsWhereBelow = new Grouping<StudyRow>([], [original.fails], {
      where: (row) => belowCorrected.valueIn(row) === 1,
    });
    const comparisons = [
      bounds.filter((bound) => !mayHaveNoValue(bound)),
      ...bounds.filter(mayHaveNoValue).map((other) => [other, original, corrected]),
    ];
    this.slacks = comparisons.map((compared) => {
      const slacks = compared.map(({ slack }) => slack.whereKnown());
      return { bounds: compared, grouping: new Grouping([], slacks, { sameSystems: true }) };
    });
    const groupings = this.slacks.map(({ grouping }) => grouping);
    this.readers = [{ add: offerFailures }, this.failsWhereBelow, ...groupings];
  }

  /** One for each of the chosen bounds that may cut off the optimum. */
  failures(isChosen: (bound: BoundMeasures) => boolean): Finding[] {
    const { summary } = this;
    const { plan, all, measures } = summary;
    return measures.tested.flatMap((bound, i) => {
      const { name, isOwn, isLater } = bound;
      if (!isChosen(bound) || (isLater && all.of(bound.fails).count === 0)) return [];
      const topic = isOwn ? `Your bound ${name}` : isLater ? `The ${name} bound` : 'Failure';
      const { rate } = all.of(bound.fails);
      if (rate.count === 0) return { topic, text: 'It gave no answer for any system.' };
      const answered = rate.count < all.systems ? ' for which it gave an answer' : '';
      const text = sentences(
        `The ${name} bound cuts off the optimum in ${outOf(rate, plan.nouns.system)}${answered}${poolingClause(summary, bound)}.`,
        costSentences(summary, bound),
        rate.mostHits === 0 && mayHaveNoValue(bound) && 'That is no proof that it always holds.',
      );
      return { topic, text, command: this.smallest[i].command(plan, 'bounds', name) };
    });
  }

  guarantee(): string {
    const { all, measures, plan } = this.summary;
    const below = all.of(measures.belowCorrected).rate;
    const failing = this.failsWhereBelow.whole.of(measures.original.fails).total;
    return sentences(
      `The original bound is below the corrected bound in ${outOf(below, plan.nouns.system)}.`,
      below.hits > 0 &&
        `That alone only loses the erratum's guarantee: it is shown to fail in ${grouped(failing)} of those ${grouped(below.hits)}.`,
    );
  }

  /** Every comparison is over the same systems. */
  tightness(): string {
    const { all } = this.summary;
    const comparisons: { systems: number; means: string[] }[] = [];
    for (const { bounds, grouping } of this.slacks) {
      const { statistics, systems } = grouping.whole;
      const means = bounds.flatMap(({ name }, i) => {
        const { mean, unproven } = statistics[i];
        if (mean === undefined) return [];
        return `${unproven > 0 ? 'at least ' : ''}${fixed(mean, 2).replace('-', '−')} for the ${name} bound`;
      });
      if (means.length === 0 || (mayHaveNoValue(bounds[0]) && statistics[0].count === 0)) continue;
      // A bound that is finite wherever our first ones are joins their sentence.
      const [ours] = comparisons;
      if (ours?.systems === systems) ours.means.push(means[0]);
      else comparisons.push({ systems, means });
    }
    const texts = comparisons.map(({ systems, means }) => {
      const start =
        systems < all.systems
          ? `Over the ${grouped(systems)} of ${counted(all.systems, this.summary.plan.noun)} where the optimum is proven and these bounds are finite, a`
          : 'A';
      return `${start} bound minus the optimal total stock averages, in units, ${inWords(means)}.`;
    });
    return sentences(...texts);
  }
}
