// The optimal cost, and the optimal total stock with the bounds, along each axis of a sweep.
import { comparedBounds } from '../../sweep/summary/instance-row.js';
import { Mean } from '../../rows/statistics.js';
import type { Summary } from '../../sweep/summary/summary.js';
import type { Variable } from '../../sweep/variables.js';
import { counted, figure, sentences, units } from '../../text/wording.js';
import { Breakdown, extremes, type Placed } from '../breakdown.js';
import { boundTitle, type Collector, type SweepFigure } from '../collector.js';
import { distinct } from '../figure.js';
import { MOST_SERIES } from '../theme.js';
import { type Point, seriesChart } from '../series-chart.js';

/** Unproven values are counted too, and mark the mean, so that leaving them out cannot bend it. */
class MarkedMean extends Mean {
  isOpen = false;

  take(value: number, isProven: boolean): void {
    this.add(value);
    this.isOpen ||= !isProven;
  }
}

/** Along one row of panels. */
const MOST_TAGS = 8;

function pointOf({ series, panel, x, where, value }: Placed<MarkedMean>, text: string): Point {
  const { count, isOpen, spread } = value;
  const note = `${where}: ${text}${count > 1 ? `, the mean of ${counted(count, 'system')}` : ''}`;
  return {
    series,
    panel,
    x,
    y: value.value ?? 0,
    ...(count > 1 ? spread : {}),
    ...(isOpen ? { isOpen } : {}),
    note,
  };
}

function howToRead(points: readonly Point[]): string {
  return points.some(({ low }) => low !== undefined)
    ? 'Marks are means, and bars span one standard deviation on each side, within the values seen.'
    : 'Each mark is one system.';
}

function costBy({ plan }: Summary, variable: Variable): Collector {
  const breakdown = new Breakdown(variable, plan.variables, () => new MarkedMean());
  const text = ({ value }: Placed<MarkedMean>): string =>
    `${value.isOpen ? 'at most ' : ''}${figure(value.value ?? 0)}`;
  return {
    add: (row) => breakdown.at(row)?.take(row.best.cost, row.optimalCost !== undefined),
    figures() {
      const items = breakdown
        .placed()
        .map((item) => ({ ...item, series: item.series || 'Optimal cost' }));
      if (items.length === 0) return [];
      const points = items.map((item) => pointOf(item, text(item)));
      const mean = items.some(({ value }) => value.count > 1) ? 'mean ' : '';
      const y = { title: 'Optimal holding cost' };
      return [
        {
          name: `cost-by-${variable.name}`,
          question: `How does the optimal cost depend on ${variable.noun}?`,
          finding: `The ${mean}optimal cost ${extremes(items, ({ value }) => value.value ?? 0, text)}.`,
          caption: sentences(
            'Holding cost per unit of time.',
            howToRead(points),
            points.some(({ isOpen }) => isOpen) &&
              'A hollow mark includes unproven policies, so the true cost may be lower.',
            breakdown.remark,
          ),
          spec: (theme) =>
            seriesChart({ points, palette: breakdown.split.palette, x: breakdown.axis, y }, theme),
        },
      ];
    },
  };
}

function stockBy(summary: Summary, variable: Variable): Collector {
  const { variables, methods } = summary.plan;
  const names = [
    'Optimal total',
    ...comparedBounds(methods).map(({ name }) => boundTitle(summary, name)),
  ].slice(0, MOST_SERIES);
  const breakdown = new Breakdown(variable, variables, () => names.map(() => new MarkedMean()), {
    series: 1,
    panels: 12,
  });
  const text = ({ series, value }: Placed<MarkedMean>): string =>
    !value.isOpen
      ? units(value.value ?? 0)
      : series === names[0]
        ? `${units(value.value ?? 0)} (unproven)`
        : `≥ ${units(Math.floor(10 * (value.value ?? 0)) / 10)}`;
  let hasGaps = false;
  return {
    add(row) {
      breakdown.at(row)?.forEach((mean, i) => {
        if (i === 0) return mean.take(row.best.total, row.optimalTotal !== undefined);
        const bound = row.bounds[i - 1];
        if (bound && bound.value < Infinity) return mean.take(bound.value, bound.isExact);
        hasGaps = true;
        return undefined;
      });
    },
    figures() {
      const items = names
        .flatMap((series, i) =>
          breakdown.placed().map((item) => ({ ...item, series, value: item.value[i] })),
        )
        .filter(({ value }) => value.count > 0);
      if (items.length === 0) return [];
      const { axis } = breakdown;
      const isTagged =
        axis.scale === 'steps' &&
        distinct(items.map(({ x }) => x)).length <=
          MOST_TAGS / (items.some(({ panel }) => panel) ? 2 : 1);
      const points = items.map((item) => ({
        ...pointOf({ ...item, where: `${item.series}, ${item.where}` }, text(item)),
        ...(isTagged && item.value.isOpen && item.series !== names[0]
          ? { tag: `≥ ${Math.floor(item.value.value ?? 0)}` }
          : {}),
      }));
      const rangeOf = (series: string): string =>
        extremes(
          items.filter((item) => item.series === series),
          ({ value }) => value.value ?? 0,
          text,
        );
      const mean = items.some(({ value }) => value.count > 1) ? 'mean ' : '';
      return [
        {
          name: `stock-by-${variable.name}`,
          question: `How do the optimal total stock and its bounds depend on ${variable.noun}?`,
          finding: `The ${mean}optimal total ${rangeOf(names[0])}. The ${mean}corrected bound ${rangeOf('Corrected bound')}.`,
          caption: sentences(
            howToRead(points),
            points.some(({ isOpen }) => isOpen) &&
              'A hollow mark is unproven; for the corrected bound, the true value is at least as large.',
            hasGaps && 'A bound is left out of its mean where it is infinite or gave no answer.',
            breakdown.remark,
          ),
          spec: (theme) =>
            seriesChart(
              {
                points,
                palette: names,
                x: axis,
                y: { title: 'Total stock (units)', isPerPanel: true },
              },
              theme,
            ),
        },
      ];
    },
  };
}

/** Drawn settings are background, and get these figures only where they are all that varies. */
export const optimumBySetting: SweepFigure = (summary) => {
  const variables = summary.plan.variables.filter(({ name }) => name);
  const axes = variables.filter(
    ({ parameter, column }) => Array.isArray(parameter) || /_\d+$/.test(column),
  );
  return (axes.length > 0 ? axes : variables).flatMap((variable) => [
    stockBy(summary, variable),
    costBy(summary, variable),
  ]);
};
