import { boundTitle } from '../../rows/solution-columns.js';
import type { Question, StudyRow } from '../../summary/study-rows.js';
import type { Summary } from '../../summary/summary.js';
import { counted, grouped, inWords, sentences } from '../../text/wording.js';
import { distinct, type Figure, frameFor, NOTE } from '../figure.js';
import type { PresetFamily } from '../preset.js';
import { SIDES } from '../histogram-chart.js';
import type { Theme } from '../theme.js';

const MOST_DOTS = 700;
const KINDS = [...SIDES, 'Bound at least this'];

interface Dot {
  /** Indices of the bound, and into KINDS. */
  bound: number;
  kind: number;
  count: number;
  /** Means over the systems in the dot. */
  optimal: number;
  value: number;
}

interface Mark {
  panel: string;
  series: string;
  optimal: number;
  bound: number;
}

function scatterSpec(marks: readonly Mark[], theme: Theme): object {
  const frame = frameFor(theme, distinct(marks.map(({ panel }) => panel)), 135);
  const ends = marks.flatMap(({ optimal, bound }) => [optimal, bound]);
  const [low, high] = [Math.floor(Math.min(...ends)) - 1, Math.ceil(Math.max(...ends)) + 1];
  const stock = {
    type: 'quantitative',
    scale: { domain: [low, high], nice: false, zero: false },
    axis: {
      format: ',d',
      tickMinStep: 1,
      tickCount: Math.min(4, high - low),
      labelOverlap: 'parity',
      grid: false,
    },
  };
  const kinds = KINDS.filter((kind) => marks.some(({ series }) => series === kind));
  const { color, shape } = theme.series(
    kinds,
    theme.legend(kinds, frame.width),
    kinds.map((kind) => [0, 2, 1][KINDS.indexOf(kind)]),
  );
  return frame.around(
    marks.map((mark) => ({ ...mark, panel: frame.titleOf(mark.panel) })),
    {
      layer: [
        {
          transform: [{ aggregate: [{ op: 'count', as: 'dots' }] }],
          mark: { type: 'rule', color: '#999999', aria: false },
          encoding: {
            x: { datum: low, ...stock },
            y: { datum: low, ...stock },
            x2: { datum: high },
            y2: { datum: high },
          },
        },
        {
          mark: 'point',
          encoding: {
            x: {
              field: 'optimal',
              title: theme.wrapped('Optimal total (units)', frame.plotWidth),
              ...stock,
            },
            y: { field: 'bound', title: 'Bound (units)', ...stock },
            size: {
              field: 'count',
              type: 'quantitative',
              scale: { range: [theme.area(7), theme.area(30)] },
              legend: null,
            },
            color,
            shape,
            ...NOTE,
          },
        },
      ],
    },
  );
}

function ask(summary: Summary): Question<Figure[]> {
  const { bounds, optimalTotal } = summary.measures;
  const drawn = [...bounds.keys()].filter((i) => bounds[i].name !== 'priced');
  const below = bounds.map(() => 0);
  let dots = new Map<number, Dot>();
  let step = 1;
  const place = (dot: Dot): void => {
    const square = Math.floor(dot.optimal / step) + 2 ** 20 * Math.floor(dot.value / step);
    const key = (square * bounds.length + dot.bound) * KINDS.length + dot.kind;
    const known = dots.get(key);
    if (!known) return void dots.set(key, dot);
    known.count += dot.count;
    known.optimal += ((dot.optimal - known.optimal) * dot.count) / known.count;
    known.value += ((dot.value - known.value) * dot.count) / known.count;
  };
  const add = (row: StudyRow): void => {
    const optimal = optimalTotal.valueIn(row);
    if (typeof optimal !== 'number') return;
    for (const bound of drawn) {
      const value = bounds[bound].value.valueIn(row) ?? Infinity;
      if (value === Infinity) continue;
      if (value < optimal) below[bound]++;
      const kind = bounds[bound].value.standIn?.isIn(row) ? 2 : Number(value < optimal);
      place({ bound, kind, count: 1, optimal, value });
    }
    while (dots.size > MOST_DOTS) {
      const finer = dots;
      [dots, step] = [new Map(), 2 * step];
      for (const dot of finer.values()) place(dot);
    }
  };
  const present = (): Figure[] => {
    const { known: proven, unknown } = summary.all.of(optimalTotal);
    if (proven < 2) return [];
    const unproven =
      unknown > 0 &&
      `That leaves out ${counted(unknown, 'system')} whose optimum the budget left unproven, where a bound may fail too.`;
    const short = (value: number): number => Number(value.toFixed(1));
    const marks = [...dots.values()]
      .toSorted((a, b) => a.bound - b.bound || a.kind - b.kind)
      .map(({ bound, kind, count, optimal, value }) => ({
        panel: `${boundTitle(bounds[bound].name)} bound`,
        series: KINDS[kind],
        optimal: short(optimal),
        bound: short(value),
        count,
        note: `Optimum ${short(optimal)}, bound ${kind === 2 ? '≥ ' : ''}${short(value)}: ${counted(count, 'system')}`,
      }));
    return [
      {
        name: 'total-against-bounds',
        question: 'Does the optimal total stock stay within each bound?',
        finding: sentences(
          `Of ${grouped(proven)} proven optima, ${inWords(drawn.map((i) => `${grouped(below[i])} exceed the ${bounds[i].name} bound`))}.`,
          unproven,
        ),
        caption: sentences(
          `A mark under the diagonal is a bound that cuts off the optimum. Larger marks stand for more systems${step > 1 ? `, merged in steps of ${step} units` : ''}. A bound that is infinite or gave no answer has no mark, and the priced bound is in bound-slack.`,
          unknown > 0 && `Not drawn: ${counted(unknown, 'system')} with an unproven optimum.`,
        ),
        spec: (theme) => scatterSpec(marks, theme),
      },
    ];
  };
  return { readers: [{ add }], present };
}

export const totalAgainstBounds: PresetFamily = (summary) => [
  { names: ['total-against-bounds'], ask: () => ask(summary) },
];
