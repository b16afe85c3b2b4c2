// From a position in a plan to its line of instances.csv.
import { compare, type Comparison } from '../../analyses/solve.js';
import { joined, type Methods, methodsFor, NO_METHODS } from '../../methods/methods.js';
import { type Cell, csvLine } from '../../rows/csv-writer.js';
import type { SolutionColumn } from '../../rows/solution-columns.js';
import type { RowPlan } from '../plan.js';
import type { Subject } from '../sources/source.js';
import type { EarlierRows, Rejection } from './earlier-rows.js';
import type { Stopwatch } from './stopwatch.js';

/** Whether a row was new or kept from an earlier run, or else why that run's would not do. */
export type Origin = 'new' | 'kept' | Rejection;

export interface MadeRow {
  line: string;
  origin: Origin;
  /** Its line of timings.csv. */
  timing?: string;
}

export class RowMaker {
  private readonly columns: SolutionColumn[];

  constructor(
    private readonly plan: RowPlan,
    private readonly module: Methods = NO_METHODS,
    private readonly earlier?: EarlierRows,
    private readonly stopwatch?: Stopwatch,
  ) {
    this.columns = [...plan.solutionColumns, ...plan.levelsColumns];
  }

  solve(subject: Subject, budget: number = this.plan.budget): Comparison {
    const options = { method: 'pruned', boundMethod: 'fast', budget } as const;
    return compare(subject.system, options, this.methodsFor(subject), this.stopwatch?.aroundSearch);
  }

  rowAt(position: number): MadeRow {
    const subject = this.plan.subjectAt(position);
    const found = this.earlier?.cellsAt(position, subject, this.methodsFor(subject));
    const isKept = Array.isArray(found);
    return {
      line: isKept ? this.lineOf(subject, found) : this.solvedLine(subject),
      origin: isKept ? 'kept' : (found ?? 'new'),
      timing: this.stopwatch?.takeLine(subject),
    };
  }

  solvedLine(subject: Subject): string {
    const solution = this.solve(subject);
    const cells = this.columns.map(({ read }) => read(solution));
    return this.lineOf(subject, cells);
  }

  private lineOf({ before, after }: Subject, solved: Cell[]): string {
    return csvLine([...before, ...solved.toSpliced(this.plan.solutionColumns.length, 0, ...after)]);
  }

  private methodsFor({ answers }: Subject): Methods {
    const methods = methodsFor(this.plan.heuristics, joined(answers, this.module));
    return this.stopwatch?.timed(methods) ?? methods;
  }
}
