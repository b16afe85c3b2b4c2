// What still holds of a row that an earlier run solved. The result has the bytes of a fresh run.
import { stillStands } from '../../inventory/analyses/earlier-results.js';
import { type KnownResults, rejudge } from '../../inventory/analyses/rejudge.js';
import type { Comparison, MethodResults } from '../../inventory/analyses/solve.js';
import type { Methods } from '../../inventory/methods/methods.js';
import { Chain } from '../../inventory/model/chain.js';
import { type Cell, cellText } from '../rows/csv-writer.js';
import { cellsOf, type Header, headerOf, StoredRow } from '../rows/stored-row.js';
import { differenceInMethods } from '../experiments/definition.js';
import { mayMisjudgeTies, predatesExactTies, upgraded } from '../folders/upgrade.js';
import { RowPlan } from '../plans/plan.js';
import type { Subject } from '../plans/source.js';
import { textAt } from '../plans/text-store.js';
import { boundColumn, type SolutionColumn, unprovenOf } from '../rows/method-columns.js';
import { failureText, isWorthRetrying, methodFailuresIn } from '../rows/method-errors.js';
import { withoutMeasures } from '../rows/own-measures.js';
import { MIXED_COLUMNS } from '../rows/solution-columns.js';
import type { EarlierRun, KnownRows } from './reuse.js';

/** Why an earlier row had to be solved again: it may be wrong, or hangs on methods that changed. */
export type Rejection = 'distrusted' | 'dependent';

/** Whether a method's earlier answer stands. */
type Keeps = (kind: keyof Methods, name: string) => boolean;

/** The searches that no method has a part in, whether or not they finish. */
const INDEPENDENT = ['corrected', 'mixed'];

/** Whether a row of an earlier release is certainly what today's would write in its own columns. */
function isTrusted(row: StoredRow, earlierRelease: string, correctedBudget: number): boolean {
  if (unprovenOf(row).length > 0) return false;
  const result = {
    system: row.system,
    policies: ['optimal_policy', 'policy_within_original'].map((column) => row.list(column)),
    correctedBound: row.number('corrected_bound'),
    hadExactTies: !predatesExactTies(earlierRelease),
  };
  return stillStands(result, correctedBudget);
}

/** Whether a search that an earlier release cut short would stop elsewhere today. */
function reachesOtherwise(row: StoredRow): boolean {
  return (
    unprovenOf(row).length > 0 && (row.text('order_sizes') !== '' || new Chain(row.system).isRough)
  );
}

export interface Reused {
  /** Those that come from solving. */
  cells: Cell[];
  /** The earlier row, if the same measures ran on it. */
  measured?: StoredRow;
}

/** The rows of one earlier run, as a new plan can use them. */
class RunReuser {
  private readonly old: RowPlan;
  private readonly header: Header;
  private readonly columns: SolutionColumn[];
  private readonly mayMisjudge: boolean;
  private readonly hasSameOwnMethods: boolean;

  /** @param runsAllMethods Even those that did not change, as when they are timed. */
  constructor(
    { definition, columns }: EarlierRun,
    private readonly plan: RowPlan,
    private readonly runsAllMethods: boolean,
  ) {
    this.old = new RowPlan(definition);
    this.header = headerOf(columns);
    this.columns = [...plan.solutionColumns, ...plan.laterColumns];
    this.mayMisjudge = mayMisjudgeTies(definition.earlierRelease);
    // Those releases could also miss a file that a module reads.
    this.hasSameOwnMethods =
      !this.mayMisjudge &&
      ![definition, plan.definition].some(({ methods }) => methods?.hasUnseenFiles) &&
      !differenceInMethods(definition, plan.definition) &&
      JSON.stringify(this.old.source.answers) === JSON.stringify(plan.source.answers);
  }

  reusedFrom(line: string, subject: Subject, methods: Methods): Reused | Rejection {
    const row = upgraded(new StoredRow(this.header, cellsOf(line)), this.old);
    const cells = this.cellsFrom(withoutMeasures(row), subject, methods);
    return Array.isArray(cells)
      ? { cells, measured: this.hasSameOwnMethods ? row : undefined }
      : cells;
  }

  private cellsFrom(row: StoredRow, subject: Subject, methods: Methods): Cell[] | Rejection {
    const { earlierRelease } = this.old.definition;
    if (
      mayMisjudgeTies(earlierRelease) &&
      !isTrusted(row, earlierRelease, this.plan.correctedBudget)
    )
      return 'distrusted';
    if (earlierRelease && reachesOtherwise(row)) return 'distrusted';
    const keepsOwn = this.keepsOwn(row, subject);
    const failures = keepsOwn ? methodFailuresIn(row) : [];
    const retried = failures.filter((failure) =>
      isWorthRetrying(failure, this.plan.definition.methods?.timeout),
    );
    const keeps: Keeps = (kind, name) => {
      if (this.isOurs(kind, name)) return kind === 'bounds' || this.keepsOurs(name);
      return keepsOwn && !retried.some((failure) => failure.kind === kind && failure.name === name);
    };
    const stale: Methods = {
      bounds: methods.bounds.filter(({ name }) => !keeps('bounds', name)),
      heuristics: methods.heuristics.filter(({ name }) => !keeps('heuristics', name)),
    };
    const isUnchanged =
      !earlierRelease &&
      keepsOwn &&
      retried.length === 0 &&
      this.old.heuristics.join() === this.plan.heuristics.join();
    if (isUnchanged) return this.columns.map(({ name }) => row.textIfAny(name));
    // What an unfinished search reports is the best that any method found.
    const independent: string[] = [...INDEPENDENT, ...this.old.heuristics];
    if (unprovenOf(row).some((name) => !independent.includes(name))) return 'dependent';
    const judged = rejudge(
      subject.system,
      this.knownIn(row),
      this.plan.budget,
      stale,
      earlierRelease !== undefined,
    );
    if (!judged) return 'dependent';
    const errors = failures.flatMap((failure) => {
      if (!retried.includes(failure)) return failureText(failure);
      const start = failureText({ ...failure, words: '' });
      return judged.errors?.find((error) => error.startsWith(start)) ?? [];
    });
    return this.merged(row, keepsOwn ? { ...judged, errors } : judged, keeps);
  }

  private isOurs(kind: keyof Methods, name: string): boolean {
    return !this.plan.own[kind].some((method) => method.name === name);
  }

  private keepsOurs(heuristic: string): boolean {
    const isIn = ({ heuristics }: RowPlan): boolean =>
      heuristics.some((name) => name === heuristic);
    // An earlier release did not keep their levels.
    return (
      !this.runsAllMethods &&
      !this.old.definition.earlierRelease &&
      isIn(this.old) &&
      isIn(this.plan)
    );
  }

  private keepsOwn(row: StoredRow, { answerCells }: Subject): boolean {
    if (this.runsAllMethods) return false;
    if (!row.has('method_errors') && !this.plan.columns.includes('method_errors')) return true;
    return (
      this.hasSameOwnMethods &&
      Object.entries(answerCells).every(([column, cell]) => row.text(column) === cellText(cell))
    );
  }

  private knownIn(row: StoredRow): KnownResults {
    const extraCosts = new Map<number, number>();
    // The policy within a user's bound is not recorded, so it cannot be screened.
    const own = this.mayMisjudge ? [] : this.old.own.bounds.map(({ name }) => name);
    for (const name of ['original', ...own]) {
      const extraCost = row.optional(boundColumn(name, 'extra_cost'));
      if (extraCost !== undefined)
        extraCosts.set(Math.floor(row.number(boundColumn(name))), extraCost);
    }
    const pricedBound = row.number('priced_bound');
    return { optimal: row.list('optimal_policy'), pricedBound, extraCosts };
  }

  private merged(row: StoredRow, judged: MethodResults, keeps: Keeps): Cell[] {
    const isKept = (column: SolutionColumn): boolean => {
      const { name, method } = column;
      if (judged.mixed && MIXED_COLUMNS.includes(column)) return false;
      return !method || method.kind === 'policies'
        ? name !== 'method_errors'
        : keeps(method.kind, method.name);
    };
    const before = unprovenOf(row);
    const cutShort = this.plan.heuristics.filter((name) =>
      this.keepsOurs(name)
        ? before.includes(name)
        : judged.heuristics.some((result) => result.name === name && !result.complete),
    );
    const unproven = [...before.filter((name) => INDEPENDENT.includes(name)), ...cutShort];
    return this.columns.map((column) => {
      if (column.name === 'unproven') return unproven;
      // A method's columns read only that method's results.
      return isKept(column) ? row.text(column.name) : column.read(judged as Comparison);
    });
  }
}

export class EarlierRows {
  private readonly reusers: RunReuser[];

  constructor(
    private readonly known: KnownRows,
    plan: RowPlan,
    runsAllMethods: boolean,
  ) {
    this.reusers = known.runs.map((run) => new RunReuser(run, plan, runsAllMethods));
  }

  /** Nothing if no earlier run has this system. */
  reusedAt(position: number, subject: Subject, methods: Methods): Reused | Rejection | undefined {
    const { numbers, ends, lines } = this.known;
    const number = numbers[position];
    if (number === 0) return undefined;
    const reuser = this.reusers[ends.findIndex((end) => number <= end)];
    return reuser.reusedFrom(textAt(lines, number - 1), subject, methods);
  }
}
