// From a position in a plan to its line of instances.csv.
import { type Cell, csvLine } from '../../rows/csv-writer.js';
import { solutionColumns } from '../../rows/solution-columns.js';
import { joined, type Methods, methodsFor, NO_METHODS } from '../../methods/methods.js';
import { compare, type Comparison } from '../../analyses/solve.js';
import type { RowPlan } from '../plan.js';
import type { Subject } from '../sources/source.js';

export class RowMaker {
  private readonly readers: ((solution: Comparison) => Cell)[];

  constructor(
    private readonly plan: RowPlan,
    private readonly module: Methods = NO_METHODS,
  ) {
    this.readers = solutionColumns(plan.own).map(({ read }) => read);
  }

  solveAt(position: number, budget: number): Comparison {
    return this.solve(this.plan.subjectAt(position), budget);
  }

  /** @param known The solution's part of the line, if an earlier run has it. */
  lineAt(position: number, known?: string): string {
    const subject = this.plan.subjectAt(position);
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
}
