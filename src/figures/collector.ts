import type { InstanceRow } from '../sweep/summary/instance-row.js';
import type { Summary } from '../sweep/summary/summary.js';
import { capitalised, counted } from '../text/wording.js';
import type { Figure } from './figure.js';

/** Aggregates rows as they stream past, so a figure stays small however long the sweep. */
export interface Collector {
  add(row: InstanceRow): void;
  /** None where the rows give nothing to show. */
  figures(): Figure[];
}

/** The collectors that suit a study's axes. The summary is whole by the time that they draw. */
export type SweepFigure = (summary: Summary) => Collector[];

/** Our names are words. A user's name is kept as it is spelt. */
export function boundTitle({ plan }: Summary, name: string): string {
  return `${plan.own.bounds.some((own) => own.name === name) ? name : capitalised(name)} bound`;
}

/** For figures of all the systems at once. */
export function poolingRemark({ cells, plan }: Summary): string | undefined {
  return cells.size > 1
    ? `All ${counted(cells.size, plan.definition.listing ? 'group' : 'cell')} are pooled.`
    : undefined;
}
