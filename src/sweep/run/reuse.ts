// Rows that an earlier run has already solved.
import { csvLine } from '../../rows/csv-writer.js';
import { solutionColumns } from '../../rows/solution-columns.js';
import type { StoredRow } from '../../rows/stored-row.js';
import { InputError } from '../../model/input-error.js';
import { type SweepDefinition, differenceInMethods } from '../definition.js';
import type { SweepFolder } from '../folder/sweep-folder.js';
import { RowPlan } from '../plan.js';
import { sharedNumbers, TextStore, type StoredTexts } from '../text-store.js';

/** For each position, 1 more than the number of its solution in the store, or 0. */
export interface KnownRows {
  solutions: StoredTexts;
  numbers: Float64Array;
}

/** The solution's part of a stored row, in the plan's columns. */
function solutionText(row: StoredRow, plan: RowPlan): string {
  return csvLine(solutionColumns(plan.own).map(({ name }) => row.text(name)));
}

function whyUnlike(old: SweepDefinition, wanted: SweepDefinition): string | undefined {
  if (!old.listing !== !wanted.listing)
    return old.listing ? 'systems from a file' : 'generated systems';
  const settingsOf = ({ experiment, listing }: SweepDefinition): Record<string, unknown> => {
    const { heuristics, budget } = experiment ?? listing;
    return {
      seed: experiment?.seed,
      paired: experiment?.paired,
      heuristics,
      budget,
      'the columns of answers': listing?.answers,
    };
  };
  const [before, now] = [old, wanted].map(settingsOf);
  const key = Object.keys(now).find(
    (name) => JSON.stringify(before[name]) !== JSON.stringify(now[name]),
  );
  return key ? `a different value of ${key}` : differenceInMethods(old, wanted);
}

export function checkReusable(old: SweepFolder, plan: RowPlan): void {
  const manifest = old.readFinished();
  const difference = whyUnlike(manifest, plan.definition);
  if (difference) {
    throw new InputError(
      `${old.path} has ${difference}, so its rows are not this sweep's: make the two agree, or leave out --reuse.`,
    );
  }
  if (!old.isIntact(manifest)) {
    throw new InputError(
      `${old.instances} has changed since it was written: restore it, or leave out --reuse.`,
    );
  }
}

export class Reuse {
  private readonly store = new TextStore();
  private readonly numbers = new Map<string, number>();

  constructor(private readonly plan: RowPlan) {}

  add(row: StoredRow, formatVersion: number): void {
    // Today's searches may settle more than that release's did.
    if (formatVersion === 1 && row.text('unproven') !== '') return;
    this.numbers.set(this.plan.source.keyOf(row), 1 + this.store.add(solutionText(row, this.plan)));
  }

  addFolder(old: SweepFolder): Promise<void> {
    const manifest = old.readFinished();
    return old.forEachRow(new RowPlan(manifest), (row) => this.add(row, manifest.formatVersion));
  }

  /** Finds the rows from `start` on. */
  seal(start: number): KnownRows & { count: number } {
    const numbers = sharedNumbers(this.numbers.size > 0 ? this.plan.rows : 0);
    let count = 0;
    for (let position = start; position < numbers.length; position++) {
      numbers[position] =
        this.numbers.get(this.plan.source.keyAt(this.plan.overall(position))) ?? 0;
      if (numbers[position] > 0) count++;
    }
    this.numbers.clear();
    return { solutions: this.store.seal(), numbers, count };
  }

  close(): void {
    this.store.close();
  }
}
