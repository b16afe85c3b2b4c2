import { sum } from '../../model/numbers.js';
import { type Group, Grouping } from '../../rows/grouping.js';
import { type Factor, factorOf } from '../../summary/factors.js';
import type { Question, StudyRow } from '../../summary/study-rows.js';
import type { Rate } from '../../text/rates.js';
import { counted, grouped, inWords, percent, sentences } from '../../text/wording.js';
import {
  arranged,
  type Arrangement,
  AXIS,
  extremes,
  joinedLabels,
  labelOf,
  pooledRemark,
} from '../arrangement.js';
import type { PresetFamily } from '../preset.js';
import { distinct, type Figure, frameFor, NOTE } from '../figure.js';
import type { Theme } from '../theme.js';

/** One hue that darkens. */
const BANDS = [
  { upTo: 0, label: 'None', colour: '#f4f4f4', grey: '#f7f7f7' },
  { upTo: 0.01, label: 'Up to 1%', colour: '#c0d6ea', grey: '#d0d0d0' },
  { upTo: 0.025, label: '1–2.5%', colour: '#85b1d8', grey: '#a5a5a5' },
  { upTo: 0.05, label: '2.5–5%', colour: '#4a86bf', grey: '#777777' },
  { upTo: 0.1, label: '5–10%', colour: '#175797', grey: '#474747' },
  { upTo: Infinity, label: 'Over 10%', colour: '#04234a', grey: '#111111' },
];
const CLASSES = 8;

interface Tile {
  panel: string;
  rate: number;
  target: number;
  /** Nothing where the budget left one of its systems open. */
  extraCost: number | undefined;
  band: string | undefined;
  fails: Rate;
  where: string;
  note: string;
}

function mapSpec(
  tiles: readonly Tile[],
  titles: { x: string; y: string; legend: string },
  theme: Theme,
): object {
  const frame = frameFor(theme, distinct(tiles.map(({ panel }) => panel)), 130);
  const labels = BANDS.map(({ label }) => label);
  const unproven = {
    transform: [{ filter: '!isValid(datum.band)' }],
    mark: { type: 'point', shape: 'cross', angle: 45, color: 'black', size: theme.area(14) },
    encoding: NOTE,
  };
  const count = (field: 'rate' | 'target'): number =>
    distinct(tiles.map((tile) => tile[field])).length;
  const hasRoom =
    frame.plotWidth / count('rate') > theme.size(28) &&
    frame.plotHeight / count('target') > theme.size(12);
  const values = {
    transform: [{ filter: 'datum.extraCost > 0' }],
    mark: { type: 'text', aria: false },
    encoding: {
      text: { field: 'label' },
      fill: {
        condition: { test: `datum.extraCost > ${BANDS[2].upTo}`, value: 'white' },
        value: 'black',
      },
    },
  };
  return frame.around(
    tiles.map((tile) => ({
      ...tile,
      where: undefined,
      fails: undefined,
      panel: frame.titleOf(tile.panel),
      label: percent(tile.extraCost ?? 0),
    })),
    {
      encoding: {
        x: {
          field: 'rate',
          type: 'ordinal',
          title: theme.wrapped(titles.x, frame.plotWidth),
          axis: { labelOverlap: 'parity' },
        },
        y: {
          field: 'target',
          type: 'ordinal',
          sort: 'descending',
          title: titles.y,
          axis: { format: '~%', labelOverlap: 'parity' },
        },
      },
      layer: [
        {
          transform: [{ filter: 'isValid(datum.band)' }],
          mark: { type: 'rect', stroke: 'white', strokeWidth: 0.4 },
          encoding: {
            color: {
              field: 'band',
              type: 'ordinal',
              scale: {
                domain: labels,
                range: BANDS.map(({ colour, grey }) => (theme.style.greyscale ? grey : colour)),
              },
              legend: {
                ...theme.legend(labels, frame.width, titles.legend),
                symbolSize: theme.area(64),
                symbolStrokeColor: '#999999',
                symbolStrokeWidth: 0.4,
              },
            },
            ...NOTE,
          },
        },
        ...(tiles.some(({ band }) => !band) ? [unproven] : []),
        ...(hasRoom ? [values] : []),
      ],
    },
  );
}

/** A class stands at its middle, to the digits of its edges. */
function positionOf({ classed }: Factor, level: number): number {
  if (!classed) return level;
  const { edges, isLogarithmic } = classed.classes;
  const [from, to] = [edges[level], edges[level + 1]];
  const middle = isLogarithmic ? Math.sqrt(from * to) : (from + to) / 2;
  return Number(middle.toPrecision(Math.max(2, Math.ceil(Math.log10(middle / (to - from))) + 1)));
}

function tileOf(group: Group, axes: Factor[], { panels }: Arrangement): Tile {
  const [{ mean, known }, { rate: fails }] = group.statistics;
  const [rate, target] = axes.map((axis, i) => positionOf(axis, Number(group.levels[i])));
  const panel = labelOf(panels, group, axes.length);
  const where = joinedLabels(panel, labelOf(axes, group, 0));
  if (mean === undefined)
    return {
      panel,
      rate,
      target,
      extraCost: undefined,
      band: undefined,
      fails,
      where,
      note: `${where}: unproven`,
    };
  const band = BANDS.find(({ upTo }) => mean <= upTo)?.label;
  const note = `${where}: ${percent(mean)} extra cost${known > 1 ? `, the mean of ${counted(known, 'system')}` : ''}`;
  return { panel, rate, target, extraCost: mean, band, fails, where, note };
}

/** A cross must not be read as a tile where nothing fails. */
function crossesRemark(crosses: readonly Tile[]): string | false {
  const total = (part: keyof Rate): number => sum(crosses.map(({ fails }) => fails[part]));
  return (
    crosses.length > 0 &&
    `A cross marks a tile whose extra cost the budget left unproven. Of the ${counted(total('count'), 'system')} there, failure is proven in ${grouped(total('hits'))} and undecided in ${grouped(total('mostHits') - total('hits'))}.`
  );
}

function hasBlanks(tiles: readonly Tile[]): boolean {
  const count = (field: keyof Tile): number => distinct(tiles.map((tile) => tile[field])).length;
  return tiles.length < count('panel') * count('rate') * count('target');
}

function mapFigure(
  all: readonly Tile[],
  sizes: readonly number[],
  axes: Factor[],
  arrangement: Arrangement,
): Figure[] {
  if (!all.some(({ extraCost }) => extraCost)) return [];
  // A panel is left out only if it is proven that the bound costs nothing there.
  const drawn = new Set(all.filter(({ extraCost }) => extraCost !== 0).map(({ panel }) => panel));
  const tiles = all.filter(({ panel }) => drawn.has(panel));
  const quiet = distinct(all.map(({ panel }) => panel)).filter((panel) => !drawn.has(panel));
  const crosses = tiles.filter(({ band }) => !band);
  const known = tiles.filter(({ band }) => band);
  const isMean = sizes.some((size) => size > 1);
  const legend = isMean ? 'Mean extra cost' : 'Extra cost';
  const [x, y] = axes.map(({ column }) => column.axisTitle ?? column.title);
  return [
    {
      name: 'failure-map',
      question: 'At which demand rates and targets does the original bound cost most?',
      finding: `The ${legend.toLowerCase()} ${extremes(
        known,
        ({ extraCost = 0 }) => extraCost,
        ({ extraCost = 0 }) => percent(extraCost),
      )}.${crosses.length > 0 ? ` That leaves out ${counted(crosses.length, 'unproven tile')}, where it may be higher.` : ''}`,
      caption: sentences(
        'The extra cost of keeping to the original bound.',
        isMean
          ? `A tile is the mean over all its ${sizes.length === 1 ? `${grouped(sizes[0])} ` : ''}systems, failing or not.`
          : 'Each tile is one system.',
        'The tiles are a table, and not to scale.',
        axes.some(({ classed }) => classed) && 'Classes are labelled by their middle value.',
        crossesRemark(crosses),
        hasBlanks(tiles) && 'A blank white place holds no system.',
        pooledRemark(arrangement),
        quiet.length > 0 &&
          `Not drawn, since the bound costs nothing extra there: ${inWords(quiet, ';')}.`,
      ),
      spec: (theme) => mapSpec(tiles, { x, y, legend }, theme),
    },
  ];
}

export const failureMap: PresetFamily = (summary) => {
  const { variables } = summary.plan;
  const along = ['demand', 'target'].flatMap(
    (name) => variables.find((variable) => variable.name === name) ?? [],
  );
  if (along.length < 2) return [];
  const axes = along.map((variable) => factorOf(variable, CLASSES, AXIS.mostValues));
  const arrangement = arranged(
    variables.filter((variable) => !along.includes(variable)),
    { series: 1, panels: 9 },
  );
  const { extraCost, fails } = summary.measures.original;
  const ask = (): Question<Figure[]> => {
    const grouping = new Grouping<StudyRow>([...axes, ...arrangement.panels], [extraCost, fails]);
    const present = (): Figure[] => {
      const groups = grouping.groups();
      const tiles = groups.map((group) => tileOf(group, axes, arrangement));
      return mapFigure(tiles, distinct(groups.map(({ systems }) => systems)), axes, arrangement);
    };
    return { readers: [grouping], present };
  };
  return [{ names: ['failure-map'], ask }];
};
