import type { StoredRow } from '../../rows/stored-row.js';
import { sum } from '../../model/numbers.js';
import { describeChain } from '../../text/settings.js';
import { counted, figure } from '../../text/wording.js';
import { type Figure, frameFor, NOTE } from '../figure.js';

export function stockByStage(rows: readonly StoredRow[]): Figure {
  const { system } = rows[0];
  const policies = [
    ['optimal', 'Optimum'],
    ['within_original', 'Within the original bound'],
  ].map(([stem, title]) => ({
    series: rows[0].flag(`${stem}_proven`) ? title : `${title} (unproven)`,
    levels: rows.map((row) => row.number(`${stem}_level`)),
    onHand: rows.map((row) => row.number(`${stem}_on_hand`)),
  }));
  const [optimum, within] = policies;
  const shown = String(optimum.levels) === String(within.levels) ? [optimum] : policies;
  const values = shown.flatMap(({ series, levels, onHand }, i) =>
    levels.map((level, j) => ({
      series,
      isBar: i === 0,
      stage: j + 1,
      from: j + 0.62,
      to: j + 1.38,
      level,
      note: `${series}, stage ${j + 1}: level ${level}, ${figure(onHand[j])} on hand`,
    })),
  );
  const holds = ({ levels }: typeof optimum): string =>
    `holds ${counted(sum(levels), 'unit')}, ${levels.at(-1)} of them at the last stage`;
  const stages = rows.length;
  return {
    name: 'stock-by-stage',
    question: 'Where does the stock sit?',
    finding: `The ${rows[0].flag('optimal_proven') ? 'optimum' : 'best policy found'} ${holds(optimum)}. ${shown.length > 1 ? `The best policy ${rows[0].flag('within_original_proven') ? '' : 'found '}within the original bound ${holds(within)}.` : 'The original bound allows it.'}`,
    caption: `Local base-stock levels for ${describeChain(system)}.`,
    spec(theme) {
      const frame = frameFor(theme, [], 130);
      const domain = shown.map(({ series }) => series);
      const legend = theme.legend(domain, frame.width);
      const range = theme.style.greyscale ? ['#b5b5b5', 'black'] : ['#85b1d8', theme.colours[2]];
      const color = { field: 'series', scale: { domain, range }, legend };
      const shape = { field: 'series', scale: { domain, range: ['square', 'diamond'] }, legend };
      const step = stages <= 12 ? 1 : 2 ** Math.ceil(Math.log2(stages / 8));
      const ticks = rows
        .map((_, j) => j + 1)
        .filter((stage) => stage === 1 || stage % step === 0)
        .filter((stage) => stage !== 2 || step === 1);
      // A lone stage gets room on each side, so that its bar is not a block.
      const room = stages < 3 ? 1 : 0.6;
      const x = {
        type: 'quantitative',
        title: stages > 1 ? 'Stage, from supplier to customer' : 'Stage',
        scale: { domain: [1 - room, stages + room], nice: false, zero: false },
        axis: { values: ticks, format: 'd' },
      };
      const tickCount = Math.min(5, Math.max(...values.map(({ level }) => level)));
      const y = {
        field: 'level',
        type: 'quantitative',
        title: 'Local level (units)',
        axis: { format: ',d', tickMinStep: 1, tickCount },
      };
      return frame.around(values, {
        layer: [
          {
            transform: [{ filter: 'datum.isBar' }],
            mark: 'bar',
            encoding: {
              x: { ...x, field: 'from' },
              x2: { field: 'to' },
              y,
              y2: { datum: 0 },
              color,
              ...NOTE,
            },
          },
          {
            transform: [{ filter: '!datum.isBar' }],
            mark: { type: 'point', size: theme.area(stages > 24 ? 11 : 44) },
            encoding: { x: { ...x, field: 'stage' }, y, color, shape, ...NOTE },
          },
        ],
      });
    },
  };
}
