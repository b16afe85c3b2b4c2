// How the heuristics compare with the optimum and with each other.
import type { HeuristicComparison, HeuristicPair } from '../summaries/heuristic-comparison.js';
import { sum } from '../../inventory/model/numbers.js';
import { type Group, Grouping, systemsIn } from '../statistics/grouping.js';
import type { HeuristicMeasures } from '../summaries/measures.js';
import type { RowReader, StudyRow } from '../summaries/study-rows.js';
import type { Summary } from '../summaries/summary.js';
import { outOf, whereKnown } from '../../common/text/rates.js';
import { counted, grouped, inWords, percent, sentences } from '../../common/text/wording.js';
import { type Finding, findingOf, smallestWitness, Witness } from './finding.js';
import { signed, signedAlike } from './paired.js';

function pairSentence(
  { second, systems, wins, ties, losses, unproven, difference }: HeuristicPair,
  { all, plan }: Summary,
): string {
  if (systems === 0) return `It and ${second} never both meet the target.`;
  const { mean, meanInterval: interval } = difference;
  const scope =
    systems < all.systems
      ? `, in the ${counted(systems, plan.noun)} where both meet the target,`
      : '';
  const tally = `Against ${second}${scope} it wins ${grouped(wins)}, ties ${grouped(ties)} and loses ${grouped(losses)}`;
  if (unproven === systems)
    return `Against ${second}${scope} the outcome is unknown, since the budget cut a heuristic short in every system.`;
  if (unproven > 0)
    return `${tally}. In the other ${grouped(unproven)} the budget cut a heuristic short, so the outcome there and the mean difference are unknown.`;
  if (mean === undefined)
    return `${tally}. The mean difference is unknown, since the budget left ${counted(difference.unknown, 'gap')} unproven.`;
  if (wins + losses === 0) return `${tally}.`;
  const start = `${tally}, and its gap differs by a mean of`;
  if (!interval)
    return `${start} ${signed(100 * mean)} points (no interval, as ${difference.whyNoMeanInterval}).`;
  const [middle, low, high] = signedAlike(mean, interval, 100);
  return `${start} ${middle} points (95% interval ${low} to ${high}).`;
}

export class HeuristicFindings {
  readonly readers: RowReader[];
  /** For each heuristic: the smallest system where it misses the target, and that of its largest gap. */
  private readonly witnesses = new Map<string, { miss: Witness; worst: Witness }>();
  /** A group for each set of heuristics that have a proven gap. */
  private readonly gaps: Grouping<StudyRow>;

  constructor(
    private readonly summary: Summary,
    private readonly comparison: HeuristicComparison,
  ) {
    const { heuristics } = summary.measures;
    const gaps = heuristics.map(({ gap }) => gap);
    const whoHasGaps = (row: StudyRow): string =>
      gaps.map((gap) => Number(typeof gap.valueIn(row) === 'number')).join('');
    this.gaps = new Grouping<StudyRow>([{ levelOf: whoHasGaps }], gaps);
    this.readers = [this.gaps];
    for (const { name, feasible, gap } of heuristics) {
      const miss = smallestWitness(summary);
      const worst = new Witness((row) => -Number(gap.valueIn(row)));
      this.witnesses.set(name, { miss, worst });
      const add = (row: StudyRow): void => {
        if (feasible.valueIn(row) === 0) miss.offer(row);
        if (gap.valueIn(row)) worst.offer(row);
      };
      this.readers.push({ add });
    }
  }

  /** The system of a heuristic's largest proven gap. Nothing if it has none. */
  worstCommand(name: string): string | undefined {
    return this.witnesses.get(name)?.worst.command(this.summary.plan, 'heuristics', name);
  }

  /** Over the same systems for all. The one with fewest gaps is left out until half are shared. */
  meanGaps(): string | false {
    const { all, measures, plan } = this.summary;
    const sharedBy = (some: readonly HeuristicMeasures[]): Group[] =>
      this.gaps.groups().filter((group) => some.every(({ gap }) => group.of(gap).known > 0));
    const countFor = (some: readonly HeuristicMeasures[]): number => systemsIn(sharedBy(some));
    const fewestFirst = measures.heuristics.toSorted((a, b) => countFor([a]) - countFor([b]));
    const leftOut: HeuristicMeasures[] = [];
    while (2 * countFor(fewestFirst) < all.systems) leftOut.push(...fewestFirst.splice(0, 1));

    const kept = measures.heuristics.filter((heuristic) => !leftOut.includes(heuristic));
    const systems = countFor(kept);
    const means = kept.map(({ name, gap }) => {
      const total = sum(sharedBy(kept).map((group) => group.of(gap).total));
      return `${percent(total / systems)} for ${name}`;
    });
    const start =
      systems < all.systems
        ? `Over the ${grouped(systems)} of ${counted(all.systems, plan.noun)} where each of these has a feasible policy with a proven gap, the`
        : 'The';
    const counts = leftOut.map((one) => `${one.name} (${grouped(countFor([one]))})`);
    const text = sentences(
      kept.length > 0 && `${start} mean cost above the optimum is ${inWords(means)}.`,
      leftOut.length > 0 &&
        `Too few of the ${counted(all.systems, plan.noun)} have a feasible policy with a proven gap to compare ${inWords(counts)}.`,
    );
    return measures.heuristics.length > 0 && text;
  }

  /** One on each of the user's heuristics, and one on its rivals. */
  own(): Finding[] {
    const { summary } = this;
    const pairs = this.comparison.pairs();
    const own = summary.measures.heuristics.filter(({ isOwn }) => isOwn);
    return own.flatMap((heuristic) => {
      const { name, feasible } = heuristic;
      const rivals = pairs.filter(({ first }) => first === name);
      const against = sentences(...rivals.map((pair) => pairSentence(pair, summary)));
      return [
        this.verdictOn(heuristic),
        ...findingOf(`${name} against the others`, summary.all.of(feasible).total > 0 && against),
      ];
    });
  }

  private verdictOn({ name, feasible, optimal, gap }: HeuristicMeasures): Finding {
    const { plan } = this.summary;
    const { all } = this.comparison.margins;
    const topic = `Your heuristic ${name}`;
    const [answers, gaps] = [all.of(feasible), all.of(gap)];
    if (answers.count === 0) return { topic, text: 'It gave no answer for any system.' };
    const text = sentences(
      `It meets the target in ${answers.unknown > 0 ? 'at least ' : ''}${grouped(answers.total)} of the ${counted(answers.count, plan.nouns.system)} that it answered.`,
      gaps.meanOfKnown !== undefined &&
        `There it costs ${percent(gaps.meanOfKnown)} more than the optimum on average, and at most ${percent(gaps.most)}${whereKnown(gaps)}.`,
      answers.total > 0 && `It is optimal in ${outOf(all.of(optimal).rate, plan.noun)}.`,
    );
    const miss = this.witnesses.get(name)?.miss.command(plan, 'heuristics', name);
    const worst = this.worstCommand(name);
    if (miss || !worst) return { topic, text, command: miss };
    return { topic, text, command: worst, commandTitle: 'The system with the largest gap' };
  }
}
