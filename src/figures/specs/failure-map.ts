import { Groups, Mean } from '../../experiment/summary/statistics.js';
import { counted, percent } from '../../text/wording.js';
import { classesFor } from '../bins.js';
import { SHAPE_LABELS, shapeLabel, type SweepFigure } from '../collector.js';
import { NOTE, panelWidth } from '../theme.js';
import { demandRateReader, demandRateTitle, TARGET_TITLE } from '../variables.js';

/** One hue that darkens, so the order survives in grey. */
const BANDS = [
  { upTo: 0, label: 'None', colour: '#f4f4f4' },
  { upTo: 0.01, label: 'Up to 1%', colour: '#c0d6ea' },
  { upTo: 0.025, label: '1–2.5%', colour: '#85b1d8' },
  { upTo: 0.05, label: '2.5–5%', colour: '#4a86bf' },
  { upTo: 0.1, label: '5–10%', colour: '#175797' },
  { upTo: Infinity, label: 'Over 10%', colour: '#04234a' },
];

export const failureMap: SweepFigure = (experiment) => {
  const rates = classesFor(experiment.demandRate, 20, 8);
  const targets = classesFor(experiment.fillRate, 20, 8);
  if (!rates || !targets) return undefined;
  const rateOf = demandRateReader(experiment);
  const tiles = new Groups<string, Groups<number, Groups<number, Mean>>>(
    () => new Groups(() => new Groups(() => new Mean())),
  );
  return {
    name: 'failure-map',
    add: (row) =>
      tiles
        .at(row.costShape)
        .at(rates.of(rateOf(row)))
        .at(targets.of(row.fillRate))
        .add(row.extraCost),
    figure() {
      const values = [...tiles].flatMap(([shape, byRate]) =>
        [...byRate].flatMap(([rate, byTarget]) =>
          [...byTarget].flatMap(([target, { value: extraCost, count }]) => {
            if (extraCost === undefined) return [];
            const band = BANDS.find(({ upTo }) => extraCost <= upTo)?.label;
            const note = `λ = ${rate}, β = ${target}: ${percent(extraCost)} extra cost${count > 1 ? ` on average in ${counted(count, 'system')}` : ''}`;
            return [{ panel: `${shapeLabel(shape)} costs`, rate, target, extraCost, band, note }];
          }),
        ),
      );
      if (values.length === 0) return undefined;
      const binned =
        rates.exact && targets.exact ? '' : ' Classes are labelled by their middle value.';
      return {
        question: 'Where does the original bound fail?',
        caption: `The extra cost of keeping to the original bound, by demand rate and target. A tile with several systems shows their mean.${binned}`,
        spec: {
          data: { values },
          facet: {
            column: {
              field: 'panel',
              title: null,
              sort: SHAPE_LABELS.map((label) => `${label} costs`),
            },
          },
          spec: {
            width: panelWidth(tiles.size),
            height: 130,
            mark: { type: 'rect', stroke: 'white', strokeWidth: 0.4 },
            encoding: {
              x: {
                field: 'rate',
                type: 'ordinal',
                title:
                  tiles.size > 2
                    ? demandRateTitle(experiment).split(/ (?=\()/)
                    : demandRateTitle(experiment),
                axis: { labelOverlap: 'parity' },
              },
              y: {
                field: 'target',
                type: 'ordinal',
                sort: 'descending',
                title: TARGET_TITLE,
                axis: { format: '~%', labelOverlap: 'parity' },
              },
              color: {
                field: 'band',
                type: 'ordinal',
                scale: {
                  domain: BANDS.map(({ label }) => label),
                  range: BANDS.map(({ colour }) => colour),
                },
                legend: {
                  title: 'Extra cost',
                  columns: tiles.size > 1 ? 6 : 3,
                  symbolSize: 64,
                  symbolStrokeColor: '#999999',
                  symbolStrokeWidth: 0.4,
                },
              },
              ...NOTE,
            },
          },
        },
      };
    },
  };
};
