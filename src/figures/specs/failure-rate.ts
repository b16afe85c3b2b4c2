// What the figures of failure rate against one setting share.
import type { Experiment } from '../../experiment/experiment.js';
import { isSampled } from '../../experiment/grid.js';
import type { InstanceRow } from '../../experiment/summary/instance-row.js';
import { Groups, Mean, Proportion } from '../../experiment/summary/statistics.js';
import { counted, grouped, percent } from '../../text/wording.js';
import { type Collector, SHAPE_LABELS, shapeLabel } from '../collector.js';
import { column, NOTE, seriesStyle } from '../theme.js';

export interface RateAxis {
  name: string;
  question: string;
  title: string;
  /** Added to the caption. */
  remark?: string;
  /** All rows, unless given. */
  includes?(row: InstanceRow): boolean;
  valueOf(row: InstanceRow): number;
  /** Rows of one class make one point, at their mean value. */
  classOf(value: number): number;
  /** Separate, evenly spaced positions; or a continuous scale. */
  scale: 'steps' | 'linear' | 'log';
  format?: string;
  /** Names for steps that are not numbers. The axis then runs down the side. */
  labelOf?(value: number): string;
}

export function failureRate(experiment: Experiment, axis: RateAxis): Collector {
  const groups = new Groups(
    () => new Groups(() => ({ value: new Mean(), failure: new Proportion() })),
  ) as Groups<string, Groups<number, { value: Mean; failure: Proportion }>>;
  return {
    name: axis.name,
    add(row) {
      if (row.fails === undefined || axis.includes?.(row) === false) return;
      const value = axis.valueOf(row);
      const group = groups.at(row.costShape).at(axis.classOf(value));
      group.value.add(value);
      group.failure.add(row.fails);
    },
    figure() {
      const sampled = isSampled(experiment);
      const values = [...groups].flatMap(([shape, classes]) =>
        [...classes]
          .toSorted(([a], [b]) => a - b)
          .flatMap(([step, { value: mean, failure }]) => {
            if (!failure.estimate) return [];
            const { rate, low, high } = failure.estimate;
            const value = axis.scale === 'steps' ? step : Number(mean.value?.toPrecision(6));
            const position = axis.labelOf?.(value) ?? value;
            const interval = sampled ? `, 95% interval ${percent(low)} to ${percent(high)}` : '';
            const note = `${shapeLabel(shape)} costs, at ${position}: fails in ${grouped(failure.hits)} of ${counted(failure.count, 'system')} (${percent(rate)}${interval})`;
            return [{ series: shapeLabel(shape), position, order: value, rate, low, high, note }];
          }),
      );
      if (values.length === 0) return undefined;
      const { color, shape } = seriesStyle(values, SHAPE_LABELS, 'Cost shape');
      const top = Math.max(0.05, ...values.map(({ rate, high }) => (sampled ? high : rate)));
      const rate = {
        type: 'quantitative',
        title: 'Systems where the original bound fails',
        scale: { domain: [0, top], nice: 5 },
        axis: { format: '.0%', tickCount: 5, grid: true },
      } as const;
      const position =
        axis.scale === 'steps'
          ? ({
              field: 'position',
              type: 'ordinal',
              title: axis.title,
              sort: { field: 'order', op: 'min' },
              axis: axis.labelOf ? {} : { format: axis.format ?? '~r', labelOverlap: 'parity' },
            } as const)
          : ({
              field: 'position',
              type: 'quantitative',
              title: axis.title,
              scale: {
                type: axis.scale,
                ...(axis.scale === 'log' ? {} : { zero: false }),
                nice: false,
                padding: 10,
              },
              axis: { format: axis.format ?? '~r', tickCount: 6, labelOverlap: 'greedy' },
            } as const);
      const [across, up] = axis.labelOf ? ['y', 'x'] : ['x', 'y'];
      const dodge = {
        [`${across}Offset`]: { field: 'series', scale: { domain: color.scale.domain } },
      };
      const spread =
        axis.scale === 'steps'
          ? {
              ...dodge,
              [across]: { ...position, scale: { paddingInner: 0.3, paddingOuter: 0.15 } },
            }
          : { [across]: position };
      const [onlyShape] = groups.size === 1 ? groups.keys() : [];
      const remarks = [onlyShape && `All systems have ${onlyShape} costs.`, axis.remark];
      const steps = new Set(values.map((value) => value.position)).size;
      const point = { [up]: { field: 'rate', ...rate } };
      return {
        question: axis.question,
        caption: [
          `The share of systems in which the best policy within the original bound costs more than the optimum${sampled ? ', with 95% Wilson intervals' : ''}.`,
          ...remarks,
        ]
          .filter(Boolean)
          .join(' '),
        spec: {
          ...column(axis.labelOf ? 70 + steps * Math.max(24, 9 * groups.size) : 215),
          ...(axis.labelOf ? { width: 360 } : {}),
          data: { values },
          encoding: { ...spread, color },
          layer: [
            ...(sampled
              ? [
                  {
                    mark: { type: 'rule', aria: false } as const,
                    encoding: { [up]: { field: 'low', ...rate }, [`${up}2`]: { field: 'high' } },
                  },
                ]
              : []),
            ...(axis.scale === 'steps'
              ? []
              : [{ mark: { type: 'line', aria: false } as const, encoding: point }]),
            { mark: 'point', encoding: { ...point, shape, ...NOTE } },
          ],
        },
      };
    },
  };
}
