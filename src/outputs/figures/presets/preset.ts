import type { Measure } from '../../statistics/grouping.js';
import type { Question, StudyRow } from '../../summaries/study-rows.js';
import type { Variable } from '../../../studies/experiments/variables.js';
import type { Summary } from '../../summaries/summary.js';
import { counted } from '../../../common/text/wording.js';
import { boundTitle } from '../../../studies/rows/method-columns.js';
import { arranged, AXIS, type Arrangement, type Room } from '../marks/arrangement.js';
import type { CurveOptions, Curves } from '../marks/curves.js';
import { factorOf } from '../../summaries/factors.js';
import type { Figure } from '../figure.js';
import { extremesOf } from '../../../studies/experiments/experiment.js';

/** One of a sweep's usual figures, or a choice between two. */
export interface Preset {
  /** The names that its figures may have. */
  names: string[];
  /** The setting along its axis, and the columns of all that it keeps apart. */
  along?: Variable;
  shows?: string[];
  /** Presents no figure where there is nothing to show. */
  ask(): Question<Figure[]>;
}

/** The presets that suit a study's settings. */
export type PresetFamily = (summary: Summary) => Preset[];

/** Names a measure by the bound that it describes. */
export function titleOfBound({ column }: Measure): string {
  return `${boundTitle(column.method?.name ?? '')} bound`;
}

const MOST_NAMES = 30;

/** A preset along one setting, with the others as series and panels as far as there is room. */
export function presetAlong(
  summary: Summary,
  variable: Variable,
  { stems, room }: { stems: string[]; room?: Room },
  ask: (layout: Omit<CurveOptions, 'measures'>) => Question<Figure[]>,
): Preset {
  const x = factorOf(variable, AXIS.classes);
  const arrangement = arrangedBeside(summary, [variable], room);
  return {
    names: stems.map((stem) => `${stem}-by-${variable.name}`),
    along: variable,
    shows: [x, ...arrangement.series, ...arrangement.panels].map(({ column }) => column.name),
    ask: () => ask({ plans: [summary.plan], x, ...arrangement }),
  };
}

/** Whether an axis has at least two positions, and not more than it can show. */
export function fitsAxis(curves: Curves): boolean {
  const positions = curves.positions();
  const most = positions.some((level) => level === '' || Number.isNaN(Number(level)))
    ? MOST_NAMES
    : Infinity;
  return positions.length >= 2 && positions.length <= most;
}

/** For figures of all the systems at once. */
export function poolingRemark({ cells, plan }: Summary): string | undefined {
  return cells.size > 1 ? `All ${counted(cells.size, plan.nouns.cell)} are pooled.` : undefined;
}

/** Our own answers do not depend on a user's parameters. */
export function settingsOfSystems({ plan }: Summary): Variable[] {
  return plan.factors.filter(({ isOwn }) => !isOwn);
}

/** The other settings as series and panels. Parameters matter only to a user's bounds. */
export function arrangedBeside(
  { plan }: Summary,
  along: readonly Variable[],
  room?: Room,
): Arrangement & Pick<CurveOptions, 'where'> {
  const idle = plan.variables.filter(({ isOwn }) => isOwn && plan.own.bounds.length === 0);
  const others = plan.variables.filter((one) => !along.includes(one) && !idle.includes(one));
  const isFirstRow = ({ cell }: StudyRow): boolean =>
    idle.every(({ inCell, parameter }) => inCell(cell.settings) === extremesOf(parameter)[0]);
  return { ...arranged(others, room), where: idle.length > 0 ? isFirstRow : undefined };
}
