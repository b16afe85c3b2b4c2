// What a reader must know before quoting a figure.
import type { StudyRow } from '../summaries/study-rows.js';
import type { Summary } from '../summaries/summary.js';
import { unprovenName } from '../../common/text/solution.js';
import { counted, grouped, inWords } from '../../common/text/wording.js';
import type { MethodKind } from '../../inventory/methods/own-methods.js';
import { phrase, type Words } from '../../inventory/model/phrase.js';
import { methodFailuresIn } from '../../studies/rows/method-errors.js';
import { earlierRowsNotice } from '../../studies/rows/releases.js';
import { type Finding, findingOf, smallestWitness, type Witness } from './finding.js';

interface MethodErrors {
  kind: MethodKind;
  name: string;
  count: number;
  /** Of the smallest system with an error. */
  message: Words;
  witness: Witness;
}

export class Cautions {
  private readonly unproven = new Map<string, number>();
  private readonly errors: MethodErrors[];

  constructor(private readonly summary: Summary) {
    const { own, measures } = summary.plan;
    const methods = [
      ...own.bounds.map(({ name }) => ({ kind: 'bounds' as const, name })),
      ...own.heuristics.map(({ name }) => ({ kind: 'heuristics' as const, name })),
      ...measures.map((name) => ({ kind: 'measures' as const, name })),
    ];
    this.errors = methods.map((method) => ({
      ...method,
      count: 0,
      message: '',
      witness: smallestWitness(summary),
    }));
  }

  all(): Finding[] {
    const { all, cells, plan } = this.summary;
    const repeated = [...cells.values()].filter(
      ({ rows, isOneSystem }) => isOneSystem && rows > 1,
    ).length;
    const { correctedBudget } = plan.source.record;
    // A search that the user turned off is no finding.
    const cutShort = [...this.unproven].filter(
      ([entry]) => entry !== 'corrected' || correctedBudget !== 0,
    );
    const unproven = cutShort.map(
      ([entry, count]) => `${unprovenName(entry)} in ${grouped(count)}`,
    );
    return [
      ...findingOf('An earlier release', earlierRowsNotice(plan.release)),
      ...findingOf(
        'A given list',
        plan.source.groupBy !== undefined &&
          'These systems were listed, not drawn at random. The figures describe them alone, and have no sampling intervals.',
      ),

      ...findingOf(
        'Copies',
        repeated > 0 &&
          `Nothing is random in ${counted(repeated, 'cell')}, so the instances of such a cell are copies of one system. It counts once, and has no sampling interval.`,
      ),
      ...findingOf(
        'Unproven',
        unproven.length > 0 &&
          `Of ${counted(all.systems, plan.noun)}, the budget left unproven ${inWords(unproven)}. Rates allow for them with a range, and a mean that misses some says so and may lean toward the easier systems.`,
      ),
      ...this.methodErrors().map((error) => ({ ...error, text: String(error.text) })),
    ];
  }

  methodErrors(): (Omit<Finding, 'text'> & { text: Words })[] {
    return this.errors
      .filter(({ count }) => count > 0)
      .map(({ kind, name, count, message, witness }) => ({
        topic: `Errors in the ${kind.slice(0, -1)} ${name}`,
        text: phrase`It gave no answer in ${counted(count, this.summary.plan.noun)}; the column method_errors has each. For ${witness.label}, the ${kind.slice(0, -1)} ${name} ${message}`,
        command: witness.command(this.summary.plan, kind, name),
      }));
  }

  add(row: StudyRow): void {
    const { stored } = row;
    const { measures } = this.summary;
    for (const entry of measures.unproven.valueIn(row) ? stored.text('unproven').split(' ') : [])
      this.unproven.set(entry, (this.unproven.get(entry) ?? 0) + 1);
    for (const failure of this.errors.length > 0 ? methodFailuresIn(stored) : []) {
      const method = this.errors.find(
        ({ kind, name }) => kind === failure.kind && name === failure.name,
      );
      if (!method) continue;
      method.count++;
      if (method.witness.offer(row)) method.message = failure.words;
    }
  }
}
