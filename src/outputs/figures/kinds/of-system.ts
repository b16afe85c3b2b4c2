import { shortList } from '../../../common/text/settings.js';
import { sentences } from '../../../common/text/wording.js';
import type { Solved } from '../../../inventory/analyses/curves.js';
import { checkSolveOptions, compare } from '../../../inventory/analyses/solve.js';
import { methodsFor } from '../../../inventory/methods/methods.js';
import { answering } from '../../../inventory/methods/own-methods.js';
import { optionError } from '../../../inventory/model/input-error.js';
import type { CsvRecord } from '../../../studies/rows/csv-writer.js';
import { boundColumn, methodTitle } from '../../../studies/rows/method-columns.js';
import { settingColumn } from '../../../studies/rows/setting-columns.js';
import { StoredRow } from '../../../studies/rows/stored-row.js';
import {
  candidateRecords,
  frontierRecords,
  totalRecords,
} from '../../../studies/rows/system-curves.js';
import type { Query } from '../../requests/query.js';
import { namesIn } from '../../requests/request.js';
import type { Figure } from '../figure.js';
import { NO_ARRANGEMENT } from '../marks/arrangement.js';
import { Series } from '../marks/series.js';
import { costByTotal } from '../one-system/cost-by-total.js';
import { frontierFigure } from '../one-system/frontier.js';
import { stockFigure, type Stock } from '../one-system/stock-by-stage.js';
import { methodSlot, settingSlot } from '../theme.js';
import { candidatesFigure } from '../one-system/candidates.js';
import type { SystemKind, Unnamed } from './kind.js';

// The figures of one system, as kinds.

const UNUSED = ['x', 'by', 'panel', 'stat', 'logX', 'logY', 'yRange'] as const;

/** With the label `y` as the title of its axis of values. */
function relabelled(figure: Unnamed, query: Query): Unnamed {
  const title = query.columns.labels.of('y');
  const retitled = (key: string, value: { title?: string } | null): unknown =>
    key === 'y' && value?.title ? { ...value, title } : value;
  return title
    ? { ...figure, spec: (theme) => JSON.parse(JSON.stringify(figure.spec(theme)), retitled) }
    : figure;
}

export const stockKind: SystemKind = {
  unused: UNUSED,
  drawerFor({ y = 'optimal_policy' }, query) {
    const columns = namesIn(y).map((name) => query.columns.find('y', name));
    const odd = columns.find(
      ({ column: { name, type } }) =>
        type !== 'list' || settingColumn(name) || name === 'optimal_reorder_points',
    );
    if (odd)
      throw optionError(
        'y',
        `names ${odd.column.name}, which is no policy: name one such as optimal_policy.`,
      );
    const series = new Series({ ...NO_ARRANGEMENT, plans: query.plans, measures: [] });
    const slots = columns.map(({ column }) =>
      column.name === 'optimal_policy' ? methodSlot('optimal') : series.slotOf({ column }),
    );
    return (row) => {
      const stocks = columns.map(({ column, textIn }, i): Stock => {
        if (!textIn(row))
          throw optionError(
            'y',
            `names ${column.name}, which is unproven or has no answer for that system: name another, such as best_found_policy.`,
          );
        const slot = slots.indexOf(slots[i]) === i ? slots[i] : undefined;
        const name =
          column.method?.kind === 'heuristics' && !column.isLabelled
            ? methodTitle(column.method)
            : column.title;
        return { series: name, slot: slot ?? settingSlot(i), levels: row.stored.list(column.name) };
      });
      const policies = stocks.map((stock) => `${stock.series}: ${shortList(stock.levels)}.`);
      const figure = stockFigure(row.stored.system, stocks);
      return relabelled({ ...figure, finding: sentences(...policies) }, query);
    };
  },
};

/** The rows do not hold these curves, so the system is solved again. The user's bounds are as they were. */
function curveKind(
  recordsOf: (solution: Solved, work: number, ownBounds: string[]) => CsvRecord[],
  figureOf: (rows: StoredRow[], ownBounds: string[]) => Figure,
): SystemKind {
  return {
    unused: [...UNUSED, 'y'],
    drawerFor: (_, query) => (row) => {
      const { stored } = row;
      const { plan } = query.studyOf(row);
      const { budget, correctedBudget } = plan;
      const names = plan.own.bounds.map(({ name }) => name);
      const bounds = names.map((name) => stored.optional(boundColumn(name)) ?? null);
      const methods = methodsFor([], answering({ bounds: names, heuristics: [] }, { bounds }));
      const options = checkSolveOptions({ budget, correctedBudget });
      const solution = compare(stored.system, options, methods);
      const records = recordsOf(solution, budget, names);
      const figure = figureOf(records.map(StoredRow.of), names);
      const cautions = records.some(({ proven }) => proven === false)
        ? ['The budget left some of its marks unproven, and the figure says which.']
        : [];
      cautions.push(...(figure.cautions ?? []));
      return relabelled({ ...figure, records, cautions }, query);
    },
  };
}

export const costByTotalKind = curveKind(totalRecords, costByTotal);
export const frontierKind = curveKind(frontierRecords, frontierFigure);
export const candidatesKind = curveKind(candidateRecords, candidatesFigure);
