// From a position in a plan to its line of instances.csv.
import {
  compareOn,
  type Comparison,
  type HeuristicPolicy,
} from '../../inventory/analyses/solve.js';
import { joined, type Methods, methodsFor } from '../../inventory/methods/methods.js';
import { ownMethods, type UserFunctions } from '../../inventory/methods/own-methods.js';
import { type Search, Searches } from '../../inventory/analyses/searches.js';
import { csvLine } from '../rows/csv-writer.js';
import type { RowPlan } from '../plans/plan.js';
import type { Subject } from '../plans/source.js';
import { isWorthRetrying, type MethodFailure, methodFailuresIn } from '../rows/method-errors.js';
import {
  type Measured,
  measuredCells,
  type Measuring,
  recordedMeasure,
  runMeasure,
  withoutMeasures,
} from '../rows/own-measures.js';
import { cellsOf, type Header, headerOf, StoredRow } from '../rows/stored-row.js';
import type { EarlierRows, Rejection, Reused } from './earlier-rows.js';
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
  private latest?: { answers: Methods; settings?: object; methods: Methods };
  /** The rows of one system follow each other, and share our searches. */
  private searched?: {
    key: string;
    searches: Searches;
    ours: Map<string, HeuristicPolicy<string>[]>;
  };
  private readonly measuring: Measuring;
  private readonly header: Header;

  constructor(
    private readonly plan: RowPlan,
    private readonly module: UserFunctions = {},
    private readonly earlier?: EarlierRows,
    private readonly stopwatch?: Stopwatch,
  ) {
    module.useFloatsFor?.(plan.floats);
    this.measuring = plan.measuring;
    this.header = headerOf(this.measuring.columns.map(({ name }) => name));
  }

  /** @param most Caps both budgets. */
  solve(subject: Subject, most: number = Infinity): Comparison {
    const options = {
      method: 'pruned',
      boundMethod: 'fast',
      budget: Math.min(this.plan.budget, most),
      correctedBudget: Math.min(this.plan.correctedBudget, most),
    } as const;
    const key = subject.settings ? JSON.stringify(subject.system) : '';
    if (key === '' || key !== this.searched?.key) {
      // A timed search must really run.
      const previous = this.stopwatch ? undefined : this.searched?.searches;
      const searches = new Searches(subject.system, options, this.aroundSearch, previous);
      this.searched = { key, searches, ours: new Map() };
    }
    return compareOn(this.searched.searches, this.methodsFor(subject), this.searched.ours);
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
    const found = this.earlier?.reusedAt(position, subject, this.methodsFor(subject));
    const isKept = typeof found === 'object';
    return {
      line: isKept ? this.lineOf(subject, found) : this.solvedLine(subject),
      origin: isKept ? 'kept' : (found ?? 'new'),
      timing: this.stopwatch?.takeLine(subject),
      correctedMilliseconds: this.correctedMilliseconds,
    };
  }

  /** @param measured A row whose measures are taken on trust, where there is no module to run. */
  solvedLine(subject: Subject, measured?: StoredRow): string {
    const solution = this.solve(subject);
    return this.lineOf(subject, {
      cells: this.plan.solutionColumns.map(({ read }) => read(solution)),
      measured,
    });
  }

  private lineOf({ before, after }: Subject, { cells, measured }: Reused): string {
    const { settingsAt, measures, columns } = this.plan;
    const line = csvLine([...before, ...cells.toSpliced(settingsAt, 0, ...after)]);
    if (measures.length === 0) return line;
    const row = new StoredRow(this.header, cellsOf(line));
    const results = measures.map((name): [string, Measured] => [
      name,
      this.measureOf(name, row, measured),
    ]);
    const whole = row.with(measuredCells(row, results));
    return csvLine(columns.map((name) => whole.text(name)));
  }

  /** An earlier value stands if it was measured on the very same row, and did not fail. */
  private measureOf(name: string, row: StoredRow, earlier: StoredRow | undefined): Measured {
    const { definition } = this.plan;
    const measure = this.module.measures?.[name];
    if (!measure) return recordedMeasure(name, earlier as StoredRow);
    const before = earlier && withoutMeasures(earlier);
    const isSame =
      before &&
      this.measuring.columns.every(
        (column) => before.textIfAny(column.name) === row.text(column.name),
      );
    const isRetried = (failure: MethodFailure): boolean =>
      failure.name === name && isWorthRetrying(failure, definition.methods?.timeout);
    if (earlier && isSame && !methodFailuresIn(earlier).some(isRetried))
      return recordedMeasure(name, earlier);
    return runMeasure(name, measure, row, this.measuring);
  }

  private methodsFor({ answers, settings }: Subject): Methods {
    // Generated systems all have the same answers: none.
    if (this.latest?.answers !== answers || this.latest.settings !== settings) {
      const methods = methodsFor(
        this.plan.heuristics,
        joined(answers, ownMethods(this.module, settings)),
      );
      this.latest = { answers, settings, methods: this.stopwatch?.timed(methods) ?? methods };
    }
    return this.latest.methods;
  }
}
