// From a position in a plan to its line of instances.csv.
import { compare, type Comparison, type Search } from '../../inventory/analyses/solve.js';
import { joined, type Methods, methodsFor, NO_METHODS } from '../../inventory/methods/methods.js';
import { type Cell, csvLine } from '../rows/csv-writer.js';
import type { RowPlan } from '../plans/plan.js';
import type { Subject } from '../plans/source.js';
import type { SolutionColumn } from '../rows/method-columns.js';
import type { EarlierRows, Rejection } from './earlier-rows.js';
import type { Stopwatch } from './stopwatch.js';

/** Whether a row was new or kept from an earlier run, or else why that run's would not do. */
export type Origin = 'new' | 'kept' | Rejection;

export interface MadeRow {
  line: string;
  origin: Origin;
  /** Its line of timings.csv. */
  timing?: string;
  /** The time that went into the corrected bound. */
  correctedMilliseconds: number;
}

export class RowMaker {
  private correctedMilliseconds = 0;
  private latest?: { answers: Methods; methods: Methods };
  private readonly columns: SolutionColumn[];

  constructor(
    private readonly plan: RowPlan,
    private readonly module: Methods = NO_METHODS,
    private readonly earlier?: EarlierRows,
    private readonly stopwatch?: Stopwatch,
  ) {
    this.columns = [...plan.solutionColumns, ...plan.laterColumns];
  }

  /** @param most Caps both budgets. */
  solve(subject: Subject, most: number = Infinity): Comparison {
    const options = {
      method: 'pruned',
      boundMethod: 'fast',
      budget: Math.min(this.plan.budget, most),
      correctedBudget: Math.min(this.plan.correctedBudget, most),
    } as const;
    return compare(subject.system, options, this.methodsFor(subject), this.aroundSearch);
  }

  private readonly aroundSearch = <T>(search: Search, run: () => T): T => {
    const start = performance.now();
    const result = this.stopwatch ? this.stopwatch.aroundSearch(search, run) : run();
    if (search === 'corrected') this.correctedMilliseconds = performance.now() - start;
    return result;
  };

  rowAt(position: number): MadeRow {
    this.correctedMilliseconds = 0;
    const subject = this.plan.subjectAt(position);
    const found = this.earlier?.cellsAt(position, subject, this.methodsFor(subject));
    const isKept = Array.isArray(found);
    return {
      line: isKept ? this.lineOf(subject, found) : this.solvedLine(subject),
      origin: isKept ? 'kept' : (found ?? 'new'),
      timing: this.stopwatch?.takeLine(subject),
      correctedMilliseconds: this.correctedMilliseconds,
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
    // Generated systems all have the same answers: none.
    if (this.latest?.answers !== answers) {
      const methods = methodsFor(this.plan.heuristics, joined(answers, this.module));
      this.latest = { answers, methods: this.stopwatch?.timed(methods) ?? methods };
    }
    return this.latest.methods;
  }
}
