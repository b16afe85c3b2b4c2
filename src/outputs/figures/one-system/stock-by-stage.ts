import { plain } from '../../../common/text/notation.js';
import { evaluate } from '../../../inventory/model/evaluate.js';
import { range, sum } from '../../../inventory/model/numbers.js';
import type { System } from '../../../inventory/model/system.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';
import { withinStem } from '../../../studies/rows/system-curves.js';
import { describeChain } from '../../../common/text/settings.js';
import { counted, fiveDigits, grouped, sentences } from '../../../common/text/wording.js';
import { type Figure, frameFor, NOTE } from '../figure.js';
import { methodSlot } from '../theme.js';

/** A stage is 1 wide. */
const BAR_WIDTH = 0.76;
/** A bar has no shape to tell it by, so its greys must lie further apart than those of markers. */
const BAR_GREYS = ['#333333', '#cccccc', '#888888', '#ffffff', '#000000', '#aaaaaa'];
const PANELS = ['Local level', 'Mean stock on hand'];

export interface Stock {
  series: string;
  /** Its place in the palette. */
  slot: number;
  levels: number[];
}

function stageTicks(stages: number): number[] {
  if (stages <= 12) return range(1, stages);
  const step = 2 ** Math.ceil(Math.log2(stages / 8));
  return range(1, stages).filter((stage) => stage === 1 || (stage > 2 && stage % step === 0));
}

/** The levels of some policies, and the stock that they leave on hand. */
export function stockFigure(system: System, shown: readonly Stock[]): Omit<Figure, 'finding'> {
  const stages = system.leadTimes.length;
  const bars = shown.flatMap(({ series, levels }, i) =>
    evaluate(system, levels).stages.map(({ onHand }, j) => ({
      series,
      i,
      stage: j + 1,
      level: levels[j],
      onHand,
    })),
  );
  return {
    name: 'stock-by-stage',
    question: 'Where does the stock sit?',
    caption: `For ${describeChain(system)}. A level also covers the demand during the stage's lead time, so only part of it is on hand.`,
    records: bars.map(({ series, stage, level, onHand }) => ({
      policy: plain(series),
      stage,
      level,
      on_hand: onHand,
    })),
    spec(theme) {
      const frame = frameFor(theme, PANELS, 100);
      const domain = shown.map(({ series }) => theme.wrapped(series, frame.width - 60));
      const fills = shown.map(({ slot }, i) =>
        theme.style.greyscale ? BAR_GREYS[i % BAR_GREYS.length] : theme.marker(slot).colour,
      );
      const outline = theme.size(stages > 24 ? 0.2 : 0.4);
      const legend = { ...theme.legend(domain, frame.width), symbolStrokeWidth: outline };
      const color = { field: 'series', type: 'nominal', scale: { domain, range: fills }, legend };
      // A lone stage gets room on each side, so that its bar is not a block.
      const room = stages < 3 ? 1 : 0.6;
      const x = {
        field: 'from',
        type: 'quantitative',
        title: theme.wrapped(
          stages > 1 ? 'Stage, from supplier to customer' : 'Stage',
          1.2 * frame.plotWidth,
        ),
        scale: { domain: [1 - room, stages + room], nice: false, zero: false },
        axis: { values: stageTicks(stages), format: 'd' },
      };
      const y = {
        field: 'units',
        type: 'quantitative',
        title: 'Units',
        scale: { nice: 4 },
        axis: { format: ',~r', tickCount: 4 },
      };
      const values = PANELS.flatMap((panel) =>
        bars.map(({ series, i, stage, level, onHand }) => ({
          panel: frame.titleOf(panel),
          series: domain[i],
          // The bars of one stage stand side by side.
          from: stage + BAR_WIDTH * (i / shown.length - 0.5),
          to: stage + BAR_WIDTH * ((i + 1) / shown.length - 0.5),
          units: panel === PANELS[0] ? level : onHand,
          note: `${series}, stage ${stage}: level ${level}, ${fiveDigits(onHand)} on hand`,
        })),
      );
      const mark = { type: 'bar', stroke: 'black', strokeWidth: outline };
      const encoding = { x, x2: { field: 'to' }, y, y2: { datum: 0 }, color, ...NOTE };
      return frame.around(values, { mark, encoding }, { scale: { y: 'independent' } });
    },
  };
}

function holds({ levels }: Stock): string {
  return `holds ${counted(sum(levels), 'unit')}, ${grouped(levels[levels.length - 1])} of them at the last stage`;
}

/** Of the optimum, and of the best policy within each bound that cuts it off. */
export function stockByStage(rows: readonly StoredRow[], ownBounds: string[] = []): Figure {
  // Nothing for a bound that gave no answer, or allows no feasible policy.
  const stockIn = (
    method: string,
    stem: string,
    title: string,
  ): (Stock & { method: string; isProven: boolean })[] => {
    const isProven = rows[0].flag(`${stem}_proven`);
    if (isProven === undefined) return [];
    const levels = rows.map((row) => row.number(`${stem}_level`));
    const slot = methodSlot(method, stem === 'optimal' ? {} : { bounds: ownBounds });
    return [{ method, series: isProven ? title : `${title} (unproven)`, slot, isProven, levels }];
  };
  const [optimum] = stockIn('optimal', 'optimal', 'Optimum');
  const within = ['original', ...ownBounds].flatMap((name) =>
    stockIn(name, withinStem(name), `Within the ${name} bound`),
  );
  const rivals = within.filter(({ levels }) => String(levels) !== String(optimum.levels));
  const original = rivals.find(({ method }) => method === 'original');
  const undrawn = ownBounds
    .filter((name) => !rivals.some(({ method }) => method === name))
    .map((name) =>
      within.some(({ method }) => method === name)
        ? `The ${name} bound allows the same policy.`
        : `The ${name} bound has no bars: it gave no answer, or allows no feasible policy.`,
    );
  const { records: _, caption, ...drawn } = stockFigure(rows[0].system, [optimum, ...rivals]);
  return {
    ...drawn,
    finding: sentences(
      `The ${optimum.isProven ? 'optimum' : 'best policy found'} ${holds(optimum)}.`,
      original &&
        `The best policy ${original.isProven ? '' : 'found '}within the original bound ${holds(original)}.`,
      !original && within[0].isProven && 'The original bound allows it.',
    ),
    caption: sentences(caption, ...undrawn),
  };
}
