import type { StudyCell } from '../../sweep/summary/instance-row.js';
import { Groups, Mean } from '../../rows/statistics.js';
import type { Variable } from '../../sweep/variables.js';
import { counted, grouped, listed, percent, sentences } from '../../text/wording.js';
import { type Classes, classesFor } from '../bins.js';
import { extremes, Split } from '../breakdown.js';
import type { SweepFigure } from '../collector.js';
import { distinct, frameFor, NOTE } from '../figure.js';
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
const MOST_VALUES = 60;
const CLASSES = 8;

interface Tile {
  panel: string;
  rate: number;
  target: number;
  /** Nothing where the budget left one of its systems open. */
  extraCost: number | undefined;
  band: string | undefined;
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

export const failureMap: SweepFigure = ({ plan: { variables } }) => {
  const axes = ['demand', 'target'].flatMap(
    (name) => variables.find((variable) => variable.name === name) ?? [],
  );
  if (axes.length < 2) return [];
  const classes = axes.map(
    ({ parameter }: Variable) => classesFor(parameter as number[], MOST_VALUES, CLASSES) as Classes,
  );
  const split = new Split(
    variables.filter((variable) => !axes.includes(variable)),
    { series: 1, panels: 9 },
  );
  const panels = new Groups<string, Groups<number, Groups<number, Mean>>>(
    () => new Groups(() => new Groups(() => new Mean())),
  );
  const byCell = new Map<StudyCell, string>();
  return [
    {
      add(row) {
        let panel = byCell.get(row.cell);
        if (panel === undefined) {
          panel = split.labelsOf(row).panel;
          if (split.isFixedIn(row.cell)) byCell.set(row.cell, panel);
        }
        const along = (i: number): number =>
          classes[i].of(axes[i].levelOf(row.cell.settings, row) as number);
        panels.at(panel).at(along(0)).at(along(1)).add(row.original.extraCost);
      },
      figures() {
        const sizes = new Set<number>();
        const all = [...panels].flatMap(([panel, byRate]) =>
          [...byRate].flatMap(([rate, byTarget]) =>
            [...byTarget].map(([target, { value: extraCost, count, unknown }]): Tile => {
              sizes.add(count + unknown);
              const where = [panel, `λ = ${rate}`, `β = ${target}`].filter(Boolean).join(', ');
              const text =
                extraCost === undefined
                  ? 'unproven'
                  : `${percent(extraCost)} extra cost${count > 1 ? `, the mean of ${counted(count, 'system')}` : ''}`;
              const band =
                extraCost === undefined
                  ? undefined
                  : BANDS.find(({ upTo }) => extraCost <= upTo)?.label;
              return { panel, rate, target, extraCost, band, where, note: `${where}: ${text}` };
            }),
          ),
        );
        const failing = new Set(all.filter(({ extraCost }) => extraCost).map(({ panel }) => panel));
        const tiles = all.filter(({ panel }) => failing.has(panel));
        if (tiles.length === 0) return [];
        const quiet = [...panels.keys()].filter((panel) => !failing.has(panel));
        const known = tiles.filter(({ band }) => band);
        const isMean = [...sizes].some((size) => size > 1);
        const legend = isMean ? 'Mean extra cost' : 'Extra cost';
        return [
          {
            name: 'failure-map',
            question: 'At which demand rates and targets does the original bound cost most?',
            finding: `The ${legend.toLowerCase()} ${extremes(
              known,
              ({ extraCost = 0 }) => extraCost,
              ({ extraCost = 0 }) => percent(extraCost),
            )}.`,
            caption: sentences(
              'The extra cost of keeping to the original bound.',
              isMean
                ? `A tile is the mean over all its ${sizes.size === 1 ? `${grouped([...sizes][0])} ` : ''}systems, failing or not.`
                : 'Each tile is one system.',
              classes.some(({ exact }) => !exact) && 'Classes are labelled by their middle value.',
              known.length < tiles.length && 'A cross marks a tile with an unproven figure.',
              split.remark,
              quiet.length > 0 &&
                `Not drawn, since no extra cost was found there: ${listed(quiet, ';')}.`,
            ),
            spec: (theme) => mapSpec(tiles, { x: axes[0].title, y: axes[1].title, legend }, theme),
          },
        ];
      },
    },
  ];
};
