// How often each tested bound fails, against each setting that a sweep varies.
import { sum } from '../../model/numbers.js';
import { comparedBounds } from '../../sweep/summary/instance-row.js';
import { Mean, Proportion } from '../../rows/statistics.js';
import type { Summary } from '../../sweep/summary/summary.js';
import type { Variable } from '../../sweep/variables.js';
import { outOf, rateText } from '../../text/rates.js';
import { listed, percent, sentences } from '../../text/wording.js';
import { Breakdown, extremes, type Placed } from '../breakdown.js';
import { boundTitle, type Collector, type SweepFigure } from '../collector.js';
import { distinct, type Figure } from '../figure.js';
import { MOST_SERIES } from '../theme.js';
import { type Point, seriesChart } from '../series-chart.js';

interface Outcome {
  failure: Proportion;
  extraCost: Mean;
}

/** Classes of a drawn setting that hold fewer systems than this show only noise. */
const FEWEST_IN_A_CLASS = 5;

function ratePoint({ series, panel, x, where, value: { failure } }: Placed<Outcome>): Point {
  const { hits, mostHits, count, interval } = failure;
  const bars = interval
    ? `, 95% interval ${percent(interval.low)} to ${percent(interval.high)}`
    : '';
  const open = hits < mostHits ? { upTo: mostHits / count, isOpen: true } : {};
  return {
    series,
    panel,
    x,
    y: hits / count,
    ...interval,
    ...open,
    note: `${where}: fails in ${outOf(failure)}${bars}`,
  };
}

function costPoint({ series, panel, x, where, value: { extraCost } }: Placed<Outcome>): Point {
  return {
    series,
    panel,
    x,
    y: extraCost.value ?? 0,
    note: `${where}: ${percent(extraCost.value ?? 0)} extra cost`,
  };
}

function collectorFor(summary: Summary, variable: Variable): Collector {
  const { methods, variables, cells } = summary.plan;
  const tested = [...comparedBounds(methods).entries()].filter(([, { role }]) => role === 'tested');
  const room = {
    series: MOST_SERIES,
    panels: tested.length > 1 ? Math.floor(9 / tested.length) : 6,
  };
  const breakdown = new Breakdown(
    variable,
    variables,
    () => tested.map((): Outcome => ({ failure: new Proportion(), extraCost: new Mean() })),
    room,
  );
  const subject = tested.length > 1 ? 'each bound' : 'the original bound';
  // A lone series takes its name from the costs that all systems share.
  const shape = cells[0]?.costShape;
  const loneName =
    typeof shape === 'string' && variables.every(({ name }) => name !== 'cost-shape')
      ? `${shape} costs`
      : tested.length > 1
        ? 'All systems'
        : 'Original bound';

  function figures(): Figure[] {
    const all = tested
      .flatMap(([, { name }], i) =>
        breakdown.placed().map((item): Placed<Outcome> => {
          const prefixed = (text: string): string =>
            [tested.length > 1 && boundTitle(summary, name), text].filter(Boolean).join(', ');
          return {
            ...item,
            series: item.series || loneName,
            panel: prefixed(item.panel),
            where: prefixed(item.where),
            value: item.value[i],
          };
        }),
      )
      .filter(({ value }) => value.failure.count > 0);
    const failing = new Set(
      all.filter(({ value }) => value.failure.mostHits > 0).map(({ panel }) => panel),
    );
    const items = all.filter(({ panel }) => failing.has(panel));
    if (items.length === 0) return [];
    const quiet = distinct(all.map(({ panel }) => panel)).filter((panel) => !failing.has(panel));
    const remarks = sentences(
      breakdown.remark,
      quiet.length > 0 && `Not drawn, since nothing fails there: ${listed(quiet, ';')}.`,
    );
    const {
      axis: x,
      split: { palette },
    } = breakdown;

    // One system fails or it does not, so its extra cost says more than a rate.
    if (items.every(({ value }) => value.failure.count === 1 && value.extraCost.unknown === 0)) {
      const points = items.map(costPoint);
      const costOf = ({ value }: Placed<Outcome>): number => value.extraCost.value ?? 0;
      return [
        {
          name: `extra-cost-by-${variable.name}`,
          question: `What does ${subject} cost, by ${variable.noun}?`,
          finding: `The extra cost ${extremes(items, costOf, (item) => percent(costOf(item)))}.`,
          caption: sentences(
            'The cost of the best policy within the bound, over the optimal cost. Each mark is one system.',
            remarks,
          ),
          spec: (theme) =>
            seriesChart(
              {
                points,
                palette,
                x,
                y: { title: 'Extra holding cost', format: '~%', fromZero: true },
              },
              theme,
            ),
        },
      ];
    }
    const systems = sum(items.map(({ value }) => value.failure.count));
    if (variable.levels === 0 && variables.length > 1 && systems < FEWEST_IN_A_CLASS * items.length)
      return [];
    const points = items.map(ratePoint);
    const isOpen = points.some((point) => point.isOpen);
    const intervals = points.some(({ low }) => low !== undefined)
      ? ', with 95% Wilson intervals where systems are drawn at random'
      : '';
    return [
      {
        name: `failure-by-${variable.name}`,
        question: `How often does ${subject} fail, by ${variable.noun}?`,
        finding: `The failure rate ${extremes(
          items,
          ({ value: { failure } }) => (failure.hits + failure.mostHits) / failure.count,
          ({ value: { failure } }) => rateText(failure).replace(' to ', '–'),
        )}.`,
        caption: sentences(
          `The fraction of systems in which ${subject} cuts off the optimum${intervals}.`,
          isOpen &&
            'A thick bar runs from the rate if no undecided system fails (hollow) to the rate if all do.',
          remarks,
        ),
        spec: (theme) =>
          seriesChart(
            {
              points,
              palette,
              x,
              y: { title: 'Failure rate', format: '~%', fromZero: true },
              isJoined: !isOpen,
            },
            theme,
          ),
      },
    ];
  }

  return {
    add(row) {
      breakdown.at(row)?.forEach(({ failure, extraCost }, i) => {
        const outcome = row.bounds[tested[i][0]];
        if (!outcome) return;
        failure.add(outcome.fails, row.cell.isSampled);
        extraCost.add(outcome.extraCost);
      });
    },
    figures,
  };
}

export const failureBySetting: SweepFigure = (summary) =>
  summary.plan.variables
    .filter(({ name }) => name)
    .map((variable) => collectorFor(summary, variable));
