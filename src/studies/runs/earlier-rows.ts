// What still holds of a row that an earlier run solved. The result has the bytes of a fresh run.
import { stillStands } from '../../inventory/analyses/earlier-results.js';
import { type KnownResults, rejudge } from '../../inventory/analyses/rejudge.js';
import type { MethodResults } from '../../inventory/analyses/solve.js';
import type { Methods } from '../../inventory/methods/methods.js';
import { Chain } from '../../inventory/model/chain.js';
import { type Cell, cellText } from '../rows/csv-writer.js';
import { cellsOf, type Header, headerOf, StoredRow } from '../rows/stored-row.js';
import { differenceInMethods } from '../experiments/definition.js';
import { RowPlan } from '../plans/plan.js';
import type { Subject } from '../plans/source.js';
import { textAt } from '../plans/text-store.js';
import { boundColumn, unprovenOf } from '../rows/method-columns.js';
import { failureText, isWorthRetrying, methodFailuresIn } from '../rows/method-errors.js';
import { withoutMeasures } from '../rows/own-measures.js';
import type { Release } from '../rows/releases.js';
import type { SolutionColumn } from '../rows/solution-column.js';
import { displacedIn } from '../rows/column-names.js';
import type { Column } from '../rows/column.js';
import { upgrader } from '../folders/upgrade.js';
import type { EarlierRun, KnownRows } from './reuse.js';

/** Why an earlier row had to be solved again: it may be wrong, lacks a column, or hangs on methods that changed. */
export type Rejection = 'distrusted' | 'outdated' | 'dependent';

/** Whether a method's earlier answer stands. */
type Keeps = (kind: keyof Methods, name: string) => boolean;

/** The searches that no method has a part in, whether or not they finish. */
const INDEPENDENT = ['corrected', 'mixed'];

/** Whether a row of an earlier release is certainly what today's would write in its own columns. */
function isTrusted(row: StoredRow, release: Release, correctedBudget: number): boolean {
  if (unprovenOf(row).length > 0) return false;
  const result = {
    system: row.system,
    policies: ['optimal_policy', 'policy_within_original'].map((column) => row.list(column)),
    correctedBound: row.number('corrected_bound'),
    hadExactTies: !release.usedTolerance,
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
  /** The cells that come from solving. */
  cells: Cell[];
  /** The earlier row, if the same measures ran on it. */
  measured?: StoredRow;
}

/** The rows of one earlier run, as a new plan can use them. */
class RunReuser {
  private readonly old: RowPlan;
  private readonly header: Header;
  private readonly upgraded: (row: StoredRow) => StoredRow;
  /** The columns that its release lacked, unless a row gives them by itself. */
  private readonly lacking: SolutionColumn[];
  /** Whether one of ours can only come from solving again. */
  private readonly isOutdated: boolean;
  private readonly hasSameOwnMethods: boolean;

  /** @param runsAllMethods Even those that did not change, as when they are timed. */
  constructor(
    { definition, columns, hasOtherAnswers }: EarlierRun,
    private readonly plan: RowPlan,
    private readonly runsAllMethods: boolean,
  ) {
    this.old = new RowPlan(definition);
    this.header = headerOf(columns);
    this.upgraded = upgrader(this.old);
    // A later bound is derived too, but runs again here, since a near tie may affect other figures.
    this.lacking = plan.solutionColumns.filter(
      ({ since, derive, reread }) => since > this.old.release.format && (reread || !derive),
    );
    const displaced = displacedIn(this.old.solutionColumns);
    this.isOutdated =
      this.lacking.some(({ reread }) => !reread) ||
      displacedIn(plan.solutionColumns).join() !== displaced.join();
    this.hasSameOwnMethods =
      !hasOtherAnswers &&
      !this.old.release.missedFiles &&
      ![definition, plan.definition].some(({ methods }) => methods?.hasUnseenFiles) &&
      !differenceInMethods(definition, plan.definition) &&
      JSON.stringify(this.old.source.answers) === JSON.stringify(plan.source.answers);
  }

  reusedFrom(line: string, subject: Subject, methods: Methods): Reused | Rejection {
    const row = this.upgraded(new StoredRow(this.header, cellsOf(line)));
    const cells = this.rejectionOf(row) ?? this.cellsFrom(withoutMeasures(row), subject, methods);
    return Array.isArray(cells)
      ? { cells, measured: this.hasSameCalls(row, subject) ? row : undefined }
      : cells;
  }

  /** Why the row will not do, whatever the methods. */
  private rejectionOf(row: StoredRow): Rejection | undefined {
    const { release } = this.old;
    if (release.misjudgedTies && !isTrusted(row, release, this.plan.correctedBudget))
      return 'distrusted';
    if (release.stoppedElsewhere && reachesOtherwise(withoutMeasures(row))) return 'distrusted';
    return this.isOutdated ? 'outdated' : undefined;
  }

  private cellsFrom(row: StoredRow, subject: Subject, methods: Methods): Cell[] | Rejection {
    const keepsOwn = this.keepsOwn(row, subject);
    const failures = keepsOwn ? methodFailuresIn(row) : [];
    const retried = failures.filter((failure) =>
      isWorthRetrying(failure, this.plan.definition.methods?.timeout),
    );
    const keeps: Keeps = (kind, name) => {
      if (this.isOurs(kind, name)) return this.keepsOurs(kind, name);
      return keepsOwn && !retried.some((failure) => failure.kind === kind && failure.name === name);
    };
    const stale: Methods = {
      bounds: methods.bounds.filter(({ name }) => !keeps('bounds', name)),
      heuristics: methods.heuristics.filter(({ name }) => !keeps('heuristics', name)),
    };
    const isUnchanged =
      this.lacking.length === 0 &&
      keepsOwn &&
      retried.length === 0 &&
      this.old.heuristics.join() === this.plan.heuristics.join();
    if (isUnchanged) return this.plan.solutionColumns.map(({ name }) => row.textIfAny(name));
    // What an unfinished search reports is the best that any method found.
    const independent: string[] = [...INDEPENDENT, ...this.old.heuristics];
    if (unprovenOf(row).some((name) => !independent.includes(name))) return 'dependent';
    const judged = rejudge(
      subject.system,
      this.knownIn(row),
      this.plan.budget,
      stale,
      this.lacks('policies', 'mixed'),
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

  private lacks(kind: NonNullable<Column['method']>['kind'], name: string): boolean {
    return this.lacking.some(({ method }) => method?.kind === kind && method.name === name);
  }

  private keepsOurs(kind: keyof Methods, name: string): boolean {
    if (this.lacks(kind, name)) return false;
    const hasRun = ({ heuristics }: RowPlan): boolean => heuristics.some((run) => run === name);
    return kind === 'bounds' || (!this.runsAllMethods && hasRun(this.old) && hasRun(this.plan));
  }

  private hasSameCalls(row: StoredRow, { settings }: Subject): boolean {
    return (
      this.hasSameOwnMethods &&
      JSON.stringify(this.old.source.cellOf(row).settings.parameters) === JSON.stringify(settings)
    );
  }

  private keepsOwn(row: StoredRow, subject: Subject): boolean {
    if (this.runsAllMethods) return false;
    if (!row.has('method_errors') && !this.plan.columns.includes('method_errors')) return true;
    return (
      this.hasSameCalls(row, subject) &&
      Object.entries(subject.answerCells).every(
        ([column, cell]) => row.text(column) === cellText(cell),
      )
    );
  }

  private knownIn(row: StoredRow): KnownResults {
    const extraCosts = new Map<number, number>();
    // The policy within a user's bound is not recorded, so it cannot be screened.
    const own = this.old.release.misjudgedTies ? [] : this.old.own.bounds.map(({ name }) => name);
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
      const { method } = column;
      if (!method) return false;
      return method.kind === 'policies'
        ? !this.lacking.includes(column)
        : keeps(method.kind, method.name);
    };
    const before = unprovenOf(row);
    const cutShort = this.plan.heuristics.filter((name) =>
      this.keepsOurs('heuristics', name)
        ? before.includes(name)
        : judged.heuristics.some((result) => result.name === name && !result.complete),
    );
    const unproven = [...before.filter((name) => INDEPENDENT.includes(name)), ...cutShort];
    return this.plan.solutionColumns.map((column) => {
      if (column.name === 'unproven') return unproven;
      return column.reread && !isKept(column) ? column.reread(judged) : row.text(column.name);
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
