import { commandFor } from '../../studies/input/flag-fields.js';
import { isOnRequest } from '../../inventory/methods/methods.js';
import type { MethodKind } from '../../inventory/methods/own-methods.js';
import { show } from '../../inventory/model/input-error.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import type { StudyRow } from '../summaries/study-rows.js';
import type { Summary } from '../summaries/summary.js';

export interface Finding {
  topic: string;
  text: string;
  /** Replays a system: the smallest where the method fails, unless `commandTitle` says otherwise. */
  command?: string;
  commandTitle?: string;
}

export const SMALLEST_FAILING = 'The smallest failing system';

/** Nothing where there is no text. */
export function findingOf(topic: string, text: string | false | undefined): Finding[] {
  return text ? [{ topic, text }] : [];
}

/** Keeps the first row that has the lowest rank, as an example. */
export class Witness {
  row: StoredRow | undefined;
  private rank = Infinity;

  constructor(private readonly rankOf: (row: StudyRow) => number) {}

  offer(row: StudyRow): boolean {
    const rank = this.rankOf(row);
    if (rank >= this.rank) return false;
    [this.rank, this.row] = [rank, row.stored];
    return true;
  }

  /** How a reader finds its row. */
  get label(): string | undefined {
    const { row } = this;
    if (!row) return undefined;
    const name = row.textIfAny('name');
    return name ? show(name) : `instance ${row.text('instance')} of cell ${row.text('cell')}`;
  }

  /** Replays the system with a method, which may need the user's module. */
  command(plan: RowPlan, kind: MethodKind, name: string): string | undefined {
    const { definition, own } = plan;
    let flags = '';
    if (this.row && definition.methods?.[kind]?.includes(name)) flags = plan.moduleFlags(this.row);
    else if (isOnRequest(name, own)) flags = `--heuristics ${name}`;
    return this.row && commandFor(this.row.system, flags);
  }
}

/** Ranks systems by size: the fewest stages, then the least stock. */
export function smallestWitness({ measures: { bestTotal } }: Summary): Witness {
  return new Witness((row) => row.stored.number('stages') * 1e9 + (bestTotal.valueIn(row) ?? 0));
}
