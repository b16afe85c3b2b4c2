import { boundWords } from '../../../common/text/solution.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';
import { describeChain, shortList } from '../../../common/text/settings.js';
import { counted, fiveDigits, percent, sentences } from '../../../common/text/wording.js';
import { boundColumn, boundTitle } from '../../../studies/rows/method-columns.js';
import { type Figure, frameFor, NOTE } from '../figure.js';
import { methodSlot, type Theme } from '../theme.js';

const LONGEST_NAMED_POLICY = 4;
/** The curve belongs to no method. */
const CURVE_COLOUR = '#777777';
/** In points: between the marks of equal bounds, and around the curve. */
const MARK_STEP = 8;
const MARGIN = 18;

interface Point {
  total: number;
  cost: number;
  policy: number[];
  isOptimal: boolean;
  isOpen: boolean;
}

interface Line {
  name: string;
  /** Nothing if it is not known. */
  total?: number;
  isDrawn: boolean;
  label: string;
}

function pointOf(row: StoredRow): Point {
  return {
    total: row.number('total_stock'),
    cost: row.number('cost'),
    policy: row.list('policy'),
    isOptimal: row.flag('is_optimal') === true,
    isOpen: row.has('proven') && !row.flag('proven'),
  };
}

/** Every bound gets a line in the legend, which says why if it has none in the plot. */
function boundLine(row: StoredRow, name: string, first: number, last: number): Line {
  const exact = row.optional(boundColumn(name));
  const isLeast = exact === undefined && name === 'corrected';
  const total = isLeast ? row.optional('corrected_at_least') : exact;
  const isDrawn = total !== undefined && total >= first && total <= last;
  let value = `${isLeast ? '≥ ' : ''}${boundWords(total ?? NaN)}`;
  if (total === undefined) value = name === 'original' ? 'unproven' : 'no answer';
  else if (total === Infinity) value = 'infinite';
  else if (!isDrawn) value += ', off the scale';
  return { name, total, isDrawn, label: `${boundTitle(name)} bound: ${value}` };
}

function originalText(points: Point[], optimum: Point, bound: number | undefined): string {
  if (bound === undefined) return 'The original bound is unproven.';
  if (optimum.total <= bound) return 'The original bound allows it.';
  const within = points
    .filter(({ total }) => total <= bound)
    .reduce((best, point) => (point.cost < best.cost ? point : best));
  if (optimum.isOpen || within.isOpen)
    return `The original bound allows ${bound}, and its extra cost is unproven.`;
  return `The original bound allows ${bound}, and the best policy within it costs ${percent(within.cost / optimum.cost - 1)} more.`;
}

function plotOf(
  theme: Theme,
  points: Point[],
  optimum: Point,
  lines: Line[],
  ownBounds: string[],
): object {
  const [first, last] = [points[0].total, points[points.length - 1].total];
  const margin = Math.max(0.5, (last - first) / 25);
  const frame = frameFor(theme, [], 140);
  const domain = lines.map(({ label }) => theme.wrapped(label, frame.plotWidth - 20));
  const slots = lines.map(({ name }) => methodSlot(name, { bounds: ownBounds }));
  const { color, shape } = theme.series(domain, theme.legend(domain, frame.width), slots);
  // Equal bounds share a line, and their marks stand one above another.
  const isNear = (a: Line, b: Line): boolean =>
    b.isDrawn && Math.abs(Number(a.total) - Number(b.total)) <= (last - first) / 30;
  const rules = lines.flatMap((line, i) => {
    const place = lines.slice(0, i).filter((other) => isNear(line, other)).length;
    return line.isDrawn ? { series: domain[i], total: line.total, place, note: line.label } : [];
  });
  const headroom = theme.size(MARK_STEP * (1 + Math.max(0, ...rules.map(({ place }) => place))));
  const x = {
    field: 'total',
    type: 'quantitative',
    title: 'Total stock (units)',
    scale: { domain: [first - margin, last + margin], nice: false, zero: false },
    axis: {
      format: ',d',
      tickMinStep: 1,
      tickCount: Math.max(1, Math.min(last >= 1000 ? 4 : 6, last - first)),
      labelOverlap: 'parity',
    },
  };
  const costs = points.map(({ cost }) => cost);
  const [least, most] = [Math.min(...costs), Math.max(...costs)];
  const curveHeight = Math.max(theme.size(40), frame.plotHeight - theme.size(MARGIN) - headroom);
  const costOfAPoint = (most - least || most || 1) / curveHeight;
  const y = {
    field: 'cost',
    type: 'quantitative',
    title: points.some(({ isOpen }) => isOpen) ? 'Least holding cost found' : 'Least holding cost',
    scale: {
      domain: [
        least - theme.size(MARGIN) * costOfAPoint,
        most + (headroom + theme.size(6)) * costOfAPoint,
      ],
      nice: false,
      zero: false,
    },
    // The room under the curve may reach below 0, which no cost does.
    axis: {
      format: ',~r',
      tickCount: 5,
      grid: false,
      labelExpr: "datum.value < 0 ? '' : datum.label",
    },
  };
  const marks = (filter: string, colour: string, isHollow: boolean, more: object): object => ({
    transform: [{ filter }],
    mark: {
      type: 'point',
      color: colour,
      ...(isHollow ? { filled: false, fill: 'white' } : {}),
      ...more,
    },
    encoding: { x, y, ...NOTE },
  });
  const small = { size: theme.area(14) };
  const ofOptimum = theme.marker(methodSlot('optimal'));
  const isLeft = optimum.total - first <= (last - first) / 2;
  const room =
    (frame.plotWidth * (margin + Math.max(optimum.total - first, last - optimum.total))) /
    (last - first + 2 * margin);
  const isNamed =
    optimum.policy.length <= LONGEST_NAMED_POLICY &&
    theme.widthOf(`Optimum ${shortList(optimum.policy)}`) < room;
  const named = isNamed ? `Optimum ${shortList(optimum.policy)}` : 'Optimum';
  const label = optimum.isOpen ? 'Best found' : named;
  const towardsLabel = (length: number): number => (isLeft ? length : -length);
  const values = points.map(({ policy: local, ...point }) => ({
    ...point,
    note: `${counted(point.total, 'unit')}: ${shortList(local)} costs ${fiveDigits(point.cost)}${point.isOpen ? ' (unproven)' : ''}`,
  }));
  return frame.around(values, {
    layer: [
      {
        data: { values: rules },
        mark: { type: 'rule', aria: false },
        encoding: { x, color },
      },
      {
        data: { values: rules },
        mark: {
          type: 'point',
          size: theme.area(44),
          y: { expr: `(datum.place + 0.4) * ${theme.size(MARK_STEP)}` },
        },
        encoding: { x, color, shape, ...NOTE },
      },
      {
        // A blank behind the label, so that no bound's line runs through it.
        transform: [{ filter: 'datum.isOptimal' }],
        mark: {
          type: 'rule',
          color: 'white',
          strokeWidth: theme.size(9),
          xOffset: towardsLabel(theme.size(4)),
          x2Offset: towardsLabel(theme.widthOf(label)),
          yOffset: theme.size(9),
          aria: false,
        },
        encoding: { x, x2: { field: 'total' }, y },
      },
      {
        transform: [{ filter: '!datum.isOpen' }],
        mark: { type: 'line', color: CURVE_COLOUR, aria: false },
        encoding: { x, y },
      },
      marks('!datum.isOpen', CURVE_COLOUR, false, small),
      ...(points.some(({ isOpen }) => isOpen)
        ? [marks('datum.isOpen', CURVE_COLOUR, true, small)]
        : []),
      marks('datum.isOptimal', ofOptimum.colour, optimum.isOpen, {
        shape: ofOptimum.shape,
        size: theme.area(70),
      }),
      {
        transform: [{ filter: 'datum.isOptimal' }],
        mark: {
          type: 'text',
          text: label,
          align: isLeft ? 'left' : 'right',
          dx: towardsLabel(theme.size(5)),
          dy: theme.size(9),
          aria: false,
        },
        encoding: { x, y },
      },
    ],
  });
}

export function costByTotal(rows: readonly StoredRow[], ownBounds: string[] = []): Figure {
  const points = rows.map(pointOf);
  const [first, last] = [points[0].total, points[points.length - 1].total];
  const lines = ['original', 'corrected', 'priced', ...ownBounds]
    .filter((name) => rows[0].has(boundColumn(name)))
    .map((name) => boundLine(rows[0], name, first, last));
  const optimum = points.find(({ isOptimal }) => isOptimal) ?? points[0];
  const totals = last - first + 1;
  return {
    name: 'cost-by-total',
    question: 'What does each total stock cost?',
    finding: sentences(
      `The ${optimum.isOpen ? 'best policy found' : 'optimum'} holds ${counted(optimum.total, 'unit')} and costs ${fiveDigits(optimum.cost)}.`,
      originalText(points, optimum, lines[0].total),
    ),
    caption: sentences(
      `The cheapest feasible policy with exactly this total stock, for ${describeChain(rows[0].system)}.`,
      points.length < totals &&
        `Only ${points.length} of these ${counted(totals, 'total')} are drawn, and any line merely joins them.`,
      points.some(({ isOpen }) => isOpen) &&
        'A hollow mark is only the best found: the least cost there may be lower.',
    ),
    spec: (theme) => plotOf(theme, points, optimum, lines, ownBounds),
  };
}
