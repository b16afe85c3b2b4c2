// Findings in words. Every figure, and every comparison, comes from the tallies.
import { comparedBounds, type InstanceRow } from '../sweep/summary/instance-row.js';
import { Groups, Proportion } from '../rows/statistics.js';
import type { Summary } from '../sweep/summary/summary.js';
import { tightnessFinding } from '../figures/specs/bound-slack.js';
import { heuristicsFinding } from '../figures/specs/heuristic-gaps.js';
import { commandFor } from '../input/flag-fields.js';
import { show } from '../model/input-error.js';
import type { System } from '../model/system.js';
import { outOf, rateText, whereKnown } from '../text/rates.js';
import { orderSizeLabel } from '../text/settings.js';
import { counted, grouped, listed, percent, sentences } from '../text/wording.js';

export interface Finding {
  topic: string;
  text: string;
  /** Replays the smallest system where the method fails. */
  command?: string;
}

interface Witness {
  system: System;
  /** How a reader finds its row. */
  label: string;
}

const MOST_COMPARED = 8;

/** An entry of the column `unproven`, in words. */
function unprovenName(name: string): string {
  const names: Record<string, string> = {
    corrected: 'the corrected bound',
    optimal: 'the optimum',
    mixed: 'the mixed policy',
  };
  return (
    names[name] ??
    (name.startsWith('within-')
      ? `the optimum within the ${name.slice('within-'.length)} bound`
      : `the gap of ${name}`)
  );
}

function witnessOf({ system, stored }: InstanceRow): Witness {
  const name = stored.textIfAny('name');
  return {
    system,
    label: name ? show(name) : `instance ${stored.text('instance')} of cell ${stored.text('cell')}`,
  };
}

/** The smallest system with some fault: the fewest stages, then the least stock. */
class Smallest {
  witness: Witness | undefined;
  private size = Infinity;

  offer(row: InstanceRow): boolean {
    const size = row.stored.number('stages') * 1e9 + row.best.total;
    if (size >= this.size) return false;
    [this.size, this.witness] = [size, witnessOf(row)];
    return true;
  }
}

/** The groupings of a sweep's rows that findings speak of, beyond the summary's own. */
export class Findings {
  private readonly twoStages = new Proportion();
  /** Of chains with three or more stages, by cost shape and share. */
  private readonly byShape = new Groups<string, Proportion>(() => new Proportion());
  private readonly byOrderSizes = new Groups<string, Groups<string, Proportion>>(
    () => new Groups(() => new Proportion()),
  );
  private readonly smallestFailures: Smallest[];
  private readonly smallestMisses: Smallest[];
  private readonly errors = new Groups<
    string,
    { count: number; message: string; smallest: Smallest }
  >(() => ({ count: 0, message: '', smallest: new Smallest() }));
  private readonly unproven = new Map<string, number>();
  private readonly noun: string;
  private readonly isLumpy: boolean;

  constructor(private readonly summary: Summary) {
    this.smallestFailures = summary.all.bounds.map(() => new Smallest());
    this.smallestMisses = summary.all.heuristics.map(() => new Smallest());
    this.noun = summary.plan.definition.listing ? 'listed system' : 'system';
    this.isLumpy = summary.plan.variables.some(({ name }) => name === 'order-size');
  }

  add(row: InstanceRow): void {
    const {
      cell: { isSampled, settings },
      original: { fails },
      stored,
    } = row;
    const stages = stored.number('stages');
    if (stages === 2) this.twoStages.add(fails, isSampled);
    if (settings.costShape || this.isLumpy) {
      const shape = `${row.costShape ?? 'the given'} costs${typeof settings.costShare === 'number' ? ` (α = ${settings.costShare})` : ''}`;
      if (stages >= 3) this.byShape.at(shape).add(fails, isSampled);
      if (this.isLumpy)
        this.byOrderSizes.at(shape).at(stored.text('order_sizes')).add(fails, isSampled);
    }
    row.bounds.forEach((bound, i) => bound?.fails && this.smallestFailures[i].offer(row));
    row.heuristics.forEach(
      (outcome, i) => outcome?.feasible === false && this.smallestMisses[i].offer(row),
    );
    for (const name of row.isUnproven ? stored.text('unproven').split(' ') : []) {
      this.unproven.set(name, (this.unproven.get(name) ?? 0) + 1);
    }
    const errors = stored.textIfAny('method_errors');
    for (const message of errors ? errors.split(/ \| (?=bound |heuristic )/) : []) {
      const known = this.errors.at(message.split(' ', 2).join(' '));
      known.count++;
      if (known.smallest.offer(row)) known.message = message;
    }
  }

  all(): Finding[] {
    const { summary, twoStages } = this;
    const { saving } = summary.all;
    const [failure, ...ownBounds] = this.failures();
    const texts: [string, string | false | undefined][] = [
      ['No guarantee', this.guarantee()],
      [
        'Two stages',
        twoStages.count > 0 &&
          `With two stages the original bound fails in ${outOf(twoStages, this.noun)}.`,
      ],
      ['Cost shape', this.costShapes()],
      ['Tightness', tightnessFinding(summary)],
      [
        'Mixing',
        saving.count > 0 &&
          `Mixing two policies saves ${percent(saving.ofKnown ?? 0)} of the optimal cost on average, and at most ${percent(saving.max ?? 0)}${whereKnown(saving)}.`,
      ],
      ['Heuristics', heuristicsFinding(summary)],
      ['Lumpy demand', this.lumpiness()],
    ];
    return [
      failure,
      ...ownBounds,
      ...this.ownHeuristics(),
      ...texts.flatMap(([topic, text]) => (text ? { topic, text } : [])),
      ...this.cautions(),
    ];
  }

  /** What a reader must know before quoting a figure. */
  cautions(): Finding[] {
    const { all, copies, cells, plan } = this.summary;
    const repeated = [...cells.values()].filter(({ rows, tally }) => rows > tally.systems).length;
    const texts: [string, string | false | undefined][] = [
      [
        'A given list',
        plan.definition.listing &&
          'These systems were listed, not drawn at random. The figures describe them alone, and have no sampling intervals.',
      ],
      [
        'Copies',
        copies > 0 &&
          `Nothing is random in ${counted(repeated, 'cell')}, so the instances of such a cell are copies of one system. It counts once, and has no sampling interval.`,
      ],
      [
        'Unproven',
        all.unproven > 0 &&
          `Of ${counted(all.systems, 'system')}, the budget left unproven ${listed([...this.unproven].map(([name, count]) => `${unprovenName(name)} in ${grouped(count)}`))}. Rates allow for them with a range, and a mean that misses some says so and may lean toward the easier systems.`,
      ],
    ];
    return [
      ...texts.flatMap(([topic, text]) => (text ? { topic, text } : [])),
      ...this.methodErrors(),
    ];
  }

  methodErrors(): Finding[] {
    return [...this.errors].map(([method, { count, message, smallest }]) => ({
      topic: `Errors in the ${method}`,
      text: `It gave no answer in ${counted(count, 'system')}; the column method_errors has each. For ${smallest.witness?.label}, the ${message}`,
      command: smallest.witness && this.command(smallest.witness),
    }));
  }

  private command({ system }: Witness, isOwn: boolean = true): string {
    return commandFor(
      system,
      isOwn && this.summary.plan.definition.methods ? '--methods YOUR_MODULE' : '',
    );
  }

  private failures(): Finding[] {
    const { plan, all, cells } = this.summary;
    return comparedBounds(plan.methods).flatMap(({ name, role }, i): Finding[] => {
      if (role !== 'tested') return [];
      const topic = i === 0 ? 'Failure' : `Your bound ${name}`;
      const { failure, extraCostWhenFailing: cost } = all.bounds[i];
      if (failure.count === 0) return [{ topic, text: 'It gave no answer for any system.' }];
      const parts = [...cells.values()]
        .map(({ tally }) => tally.bounds[i].failure)
        .filter(({ count }) => count > 0);
      const [least, most] = [
        parts.reduce((a, { hits, count }) => Math.min(a, hits / count), 1),
        parts.reduce((a, { mostHits, count }) => Math.max(a, mostHits / count), 0),
      ];
      const pooled =
        parts.length > 1 && parts.length < failure.count && least < most
          ? `, pooling ${counted(parts.length, plan.definition.listing ? 'group' : 'cell')} whose rates run from ${percent(least)} to ${percent(most)}`
          : '';
      const answered = failure.count < all.systems ? ' for which it gave an answer' : '';
      const { witness } = this.smallestFailures[i];
      const text = sentences(
        `The ${name} bound cuts off the optimum in ${outOf(failure, this.noun)}${answered}${pooled}.`,
        cost.count > 0 &&
          `Where it fails, the extra cost averages ${percent(cost.ofKnown ?? 0)} and reaches ${percent(cost.max ?? 0)}${whereKnown(cost)}.`,
        failure.mostHits === 0 && i > 0 && 'That is no proof that it always holds.',
      );
      const isFromModule = plan.definition.methods?.bounds.includes(name) ?? false;
      return [{ topic, text, command: witness && this.command(witness, isFromModule) }];
    });
  }

  private ownHeuristics(): Finding[] {
    const { plan, all } = this.summary;
    return plan.methods.heuristics.flatMap(({ name, mayMiss }, i) => {
      if (!mayMiss) return [];
      const { answered, feasible, gap } = all.heuristics[i];
      const { witness } = this.smallestMisses[i];
      const text = sentences(
        answered === 0
          ? 'It gave no answer for any system.'
          : `It meets the target in ${grouped(feasible)} of the ${counted(answered, this.noun)} that it answered.`,
        gap.count > 0 &&
          `There it costs ${percent(gap.ofKnown ?? 0)} more than the optimum on average, and at most ${percent(gap.max ?? 0)}${whereKnown(gap)}.`,
      );
      return {
        topic: `Your heuristic ${name}`,
        text,
        command:
          witness &&
          this.command(witness, plan.definition.methods?.heuristics.includes(name) ?? false),
      };
    });
  }

  private guarantee(): string {
    const { belowCorrected, belowAndFailing } = this.summary.all;
    return sentences(
      `The original bound is below the corrected bound in ${outOf(belowCorrected, this.noun)}.`,
      belowCorrected.hits > 0 &&
        `That alone only loses the erratum's guarantee: it is shown to fail in ${grouped(belowAndFailing)} of those ${grouped(belowCorrected.hits)}.`,
    );
  }

  private costShapes(): string | undefined {
    if (this.byShape.size < 2 || this.byShape.size > MOST_COMPARED) return undefined;
    const rates = [...this.byShape].toSorted(([, a], [, b]) => b.hits / b.count - a.hits / a.count);
    return `Over all chains of three or more stages here, the original bound fails in ${listed(rates.map(([shape, rate]) => `${outOf(rate)} with ${shape}`))}.`;
  }

  private lumpiness(): string | undefined {
    let hasIntervals = false;
    const comparisons = [...this.byOrderSizes].flatMap(([shape, laws]) => {
      const single = laws.get('');
      if (!single || laws.size < 2 || laws.size * this.byOrderSizes.size > 2 * MOST_COMPARED)
        return [];
      const others = [...laws]
        .filter(([sizes]) => sizes)
        .map(([sizes, rate]) => {
          const [ours, theirs] = [rate.interval, single.interval];
          const verdict =
            ours &&
            theirs &&
            (ours.low > theirs.high ? 'clearly more' : ours.high < theirs.low && 'clearly less');
          hasIntervals ||= ours !== undefined && theirs !== undefined;
          return `${rateText(rate)} for sizes ${orderSizeLabel(sizes)}${verdict ? ` (${verdict})` : ''}`;
        });
      return `with ${shape} in ${rateText(single)} of systems for single units, against ${listed(others)}`;
    });
    if (comparisons.length === 0) return undefined;
    const text = `The original bound fails ${comparisons.join('; ')}.`;
    return sentences(
      text,
      hasIntervals && 'Unless marked as clear, a difference has overlapping 95% intervals.',
    );
  }
}
