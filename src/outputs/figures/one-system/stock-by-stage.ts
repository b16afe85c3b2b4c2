import { range, sum } from '../../../inventory/model/numbers.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';
import { withinStem } from '../../../studies/rows/system-curves.js';
import { describeChain } from '../../../common/text/settings.js';
import { counted, figure, grouped, sentences } from '../../../common/text/wording.js';
import { type Figure, frameFor, NOTE } from '../figure.js';
import { methodSlot } from '../theme.js';

/** In stages. */
const BAR_WIDTH = 0.76;
/** A bar has no shape to tell it by, so its greys must lie further apart than those of markers. */
const BAR_GREYS = ['#333333', '#cccccc', '#888888', '#ffffff', '#000000', '#aaaaaa'];

interface Stock {
  /** `optimal`, or the name of the bound that it keeps within. */
  method: string;
  series: string;
  isProven: boolean;
  levels: number[];
  onHand: number[];
}

/** Nothing for a bound that gave no answer, or allows no feasible policy. */
function stockIn(rows: readonly StoredRow[], method: string, stem: string, title: string): Stock[] {
  const isProven = rows[0].flag(`${stem}_proven`);
  if (isProven === undefined) return [];
  const series = isProven ? title : `${title} (unproven)`;
  const levels = rows.map((row) => row.number(`${stem}_level`));
  const onHand = rows.map((row) => row.number(`${stem}_on_hand`));
  return [{ method, series, isProven, levels, onHand }];
}

function holds({ levels }: Stock): string {
  return `holds ${counted(sum(levels), 'unit')}, ${grouped(levels[levels.length - 1])} of them at the last stage`;
}

function stageTicks(stages: number): number[] {
  if (stages <= 12) return range(1, stages);
  const step = 2 ** Math.ceil(Math.log2(stages / 8));
  return range(1, stages).filter((stage) => stage === 1 || (stage > 2 && stage % step === 0));
}

export function stockByStage(rows: readonly StoredRow[], ownBounds: string[] = []): Figure {
  const stages = rows.length;
  const [optimum] = stockIn(rows, 'optimal', 'optimal', 'Optimum');
  const within = ['original', ...ownBounds].flatMap((name) =>
    stockIn(rows, name, withinStem(name), `Within the ${name} bound`),
  );
  const rivals = within.filter(({ levels }) => String(levels) !== String(optimum.levels));
  const shown = [optimum, ...rivals];
  const values = shown.flatMap(({ series, levels, onHand }, i) =>
    levels.map((level, j) => ({
      series,
      // The bars of one stage stand side by side.
      from: j + 1 + BAR_WIDTH * (i / shown.length - 0.5),
      to: j + 1 + BAR_WIDTH * ((i + 1) / shown.length - 0.5),
      level,
      note: `${series}, stage ${j + 1}: level ${level}, ${figure(onHand[j])} on hand`,
    })),
  );
  const original = rivals.find(({ method }) => method === 'original');
  const undrawn = ownBounds
    .filter((name) => !rivals.some(({ method }) => method === name))
    .map((name) =>
      within.some(({ method }) => method === name)
        ? `The ${name} bound allows the same policy.`
        : `The ${name} bound has no bars: it gave no answer, or allows no feasible policy.`,
    );
  return {
    name: 'stock-by-stage',
    question: 'Where does the stock sit?',
    finding: sentences(
      `The ${optimum.isProven ? 'optimum' : 'best policy found'} ${holds(optimum)}.`,
      original &&
        `The best policy ${original.isProven ? '' : 'found '}within the original bound ${holds(original)}.`,
      !original && within[0].isProven && 'The original bound allows it.',
    ),
    caption: sentences(`Local base-stock levels for ${describeChain(rows[0].system)}.`, ...undrawn),
    spec(theme) {
      const frame = frameFor(theme, [], 130);
      const domain = shown.map(({ series }) => theme.wrapped(series, frame.plotWidth - 20));
      const labels = new Map(shown.map(({ series }, i) => [series, domain[i]]));
      const slots = shown.map(({ method }, i) =>
        methodSlot(method, i === 0 ? {} : { bounds: ownBounds }),
      );
      const fills = slots.map((slot, i) =>
        theme.style.greyscale ? BAR_GREYS[i % BAR_GREYS.length] : theme.marker(slot).colour,
      );
      const outline = theme.size(stages > 24 ? 0.2 : 0.4);
      const legend = { ...theme.legend(domain, frame.width), symbolStrokeWidth: outline };
      const color = { field: 'series', type: 'nominal', scale: { domain, range: fills }, legend };
      // A lone stage gets room on each side, so that its bar is not a block.
      const room = stages < 3 ? 1 : 0.6;
      const x = {
        type: 'quantitative',
        title: stages > 1 ? 'Stage, from supplier to customer' : 'Stage',
        scale: { domain: [1 - room, stages + room], nice: false, zero: false },
        axis: { values: stageTicks(stages), format: 'd' },
      };
      const tickCount = Math.max(1, Math.min(5, Math.max(...values.map(({ level }) => level))));
      const y = {
        field: 'level',
        type: 'quantitative',
        title: 'Local level (units)',
        axis: { format: ',d', tickMinStep: 1, tickCount },
      };
      const labelled = values.map((value) => ({ ...value, series: labels.get(value.series) }));
      return frame.around(labelled, {
        mark: { type: 'bar', stroke: 'black', strokeWidth: outline },
        encoding: {
          x: { ...x, field: 'from' },
          x2: { field: 'to' },
          y,
          y2: { datum: 0 },
          color,
          ...NOTE,
        },
      });
    },
  };
}
