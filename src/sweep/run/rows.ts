// From a position in a plan to its line of instances.csv.
import { type Cell, csvLine } from '../../rows/csv-writer.js';
import { solutionColumns } from '../../rows/solution-columns.js';
import { joined, type Methods, methodsFor, NO_METHODS } from '../../methods/methods.js';
import type { System } from '../../model/system.js';
import { compare, type Comparison } from '../../analyses/solve.js';
import { hashedId } from '../grid.js';
import { answersOf, carriedCells, entryAt } from '../listed.js';
import type { RowPlan } from '../plan.js';
import type { StoredTexts } from '../text-store.js';
import { settingCells } from '../variables.js';

interface Subject {
  system: System;
  answers: Methods;
  /** The cells on either side of the solution's. */
  before: Cell[];
  after: Cell[];
}

export class RowMaker {
  private readonly readers: ((solution: Comparison) => Cell)[];

  /** @param systems The store of a listed plan. */
  constructor(
    private readonly plan: RowPlan,
    private readonly systems?: StoredTexts,
    private readonly module: Methods = NO_METHODS,
  ) {
    this.readers = solutionColumns(plan.own).map(([, read]) => read);
  }

  solveAt(position: number, budget: number): Comparison {
    return this.solve(this.subjectAt(position), budget);
  }

  /** @param known The solution's part of the line, if an earlier run has it. */
  lineAt(position: number, known?: string): string {
    const subject = this.subjectAt(position);
    const solution = known === undefined ? this.solve(subject, this.plan.budget) : undefined;
    const middle = known ?? csvLine(this.readers.map((read) => read(solution as Comparison)));
    const start = `${csvLine(subject.before).slice(0, -1)},`;
    return subject.after.length > 0
      ? `${start}${middle.slice(0, -1)},${csvLine(subject.after)}`
      : start + middle;
  }

  private solve({ system, answers }: Subject, budget: number): Comparison {
    const methods = methodsFor(this.plan.heuristics, joined(answers, this.module));
    return compare(system, { method: 'pruned', boundMethod: 'fast', budget }, methods);
  }

  private subjectAt(position: number): Subject {
    const { plan, systems } = this;
    const { listing } = plan.definition;
    if (listing && systems) {
      const number = plan.overall(position);
      const entry = entryAt(systems, number);
      const before = [hashedId(entry.group), number + 1, ...carriedCells(entry, listing)];
      return {
        system: entry.system,
        answers: answersOf(entry, listing.answers),
        before,
        after: [],
      };
    }
    const { cell, id, number } = plan.locate(position);
    const instance = plan.instanceAt(position);
    const before = [id, number, instance.costShape, instance.costShare];
    return {
      system: instance.system,
      answers: NO_METHODS,
      before,
      after: settingCells(plan.settings, cell, instance),
    };
  }
}
