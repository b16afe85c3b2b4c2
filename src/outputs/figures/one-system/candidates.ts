import { describeChain, shortList } from '../../../common/text/settings.js';
import { counted, grouped, sentences } from '../../../common/text/wording.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';
import { numberAxis } from '../charts/axes.js';
import { type Figure, frameFor, NOTE } from '../figure.js';
import { methodSlot, type Theme } from '../theme.js';

const SCOPES: Record<string, string> = {
  'three stages':
    'There may be too many to draw, so these are the ones that stock only the first stage and the last two, with the marked ones and the largest found.',
  notable: 'There are too many to draw, so only the marked ones and the largest found are shown.',
};

interface Point {
  last: number;
  total: number;
  role: 'optimum' | 'within' | 'other';
  note: string;
}

/** The two lines. Each is missing if it is unproven or infinite. */
interface Lines {
  bound?: number;
  lastLevel?: number;
}

function pointOf(row: StoredRow): Point {
  const role = row.flag('is_best_within_original') ? 'within' : 'other';
  return {
    last: row.number('last_level'),
    total: row.number('total_stock'),
    role: row.flag('is_optimal') ? 'optimum' : role,
    note: `${shortList(row.list('policy'))}: ${counted(row.number('total_stock'), 'unit')}`,
  };
}

function plotOf(
  theme: Theme,
  points: Point[],
  { bound, lastLevel }: Lines,
  isProven: boolean,
): object {
  const frame = frameFor(theme, [], 140);
  const channel = (field: 'last' | 'total', line: number | undefined, title: string): object => {
    const values = [...points.map((point) => point[field]), ...(line === undefined ? [] : [line])];
    const isHorizontal = field === 'last';
    const length = isHorizontal ? frame.plotWidth : frame.plotHeight;
    const room = { length, padding: theme.size(10), isHorizontal };
    return { field, type: 'quantitative', title, ...numberAxis({ title }, values, room, theme) };
  };
  const x = channel('last', lastLevel, 'Level at the last stage (units)');
  const y = channel('total', bound, 'Total stock (units)');
  const original = theme.marker(methodSlot('original'));
  const small = theme.area(points.length > 300 ? 4 : 14);
  const large = theme.area(64);
  const marks = [
    { role: 'other', label: 'Candidate', colour: '#999999', shape: 'circle', size: small },
    {
      role: 'within',
      label: `${isProven ? 'Best' : 'Found'} within bound`,
      ...original,
      size: large,
    },
    {
      role: 'optimum',
      label: isProven ? 'Optimum' : 'Best found',
      ...theme.marker(methodSlot('optimal')),
      size: large,
    },
  ].filter(({ role }) => points.some((point) => point.role === role));
  const rules = [
    {
      at: bound,
      label: 'Original bound',
      shape: 'M-1.2,-.1H1.2V.1H-1.2Z',
      field: 'total',
      along: { y },
    },
    {
      at: lastLevel,
      label: 'Assumed least level',
      shape: 'M-.1,-1H.1V-.2H-.1ZM-.1,.2H.1V1H-.1Z',
      field: 'last',
      along: { x },
    },
  ].flatMap(({ at, label, ...rule }) =>
    at === undefined
      ? []
      : { ...rule, at, label: `${label}: ${grouped(at)}`, colour: original.colour, size: large },
  );
  const entries = [...marks.toReversed(), ...rules];
  const domain = entries.map(({ label }) => label);
  const keyed = (range: unknown[]): object => ({
    field: 'series',
    type: 'nominal',
    scale: { type: 'ordinal', domain, range },
    legend: theme.legend(domain, frame.width),
  });
  const values = marks.flatMap(({ role, label }) =>
    points.filter((point) => point.role === role).map((point) => ({ ...point, series: label })),
  );
  return frame.around(values, {
    layer: [
      ...rules.map(({ at, field, along, colour }) => ({
        data: { values: [{ [field]: at }] },
        mark: {
          type: 'rule',
          color: colour,
          strokeDash: theme.dash(field === 'last' ? 1 : 0),
          aria: false,
        },
        encoding: along,
      })),
      {
        mark: { type: 'point', strokeWidth: 0 },
        encoding: {
          x,
          y,
          color: keyed(entries.map(({ colour }) => colour)),
          shape: keyed(entries.map(({ shape }) => shape)),
          size: keyed(entries.map(({ size }) => size)),
          ...NOTE,
        },
      },
    ],
  });
}

export function candidatesFigure(rows: readonly StoredRow[]): Figure {
  const [first] = rows;
  const points = rows.map(pointOf);
  const value = first.optional('original_bound');
  const bound = value === Infinity ? undefined : value;
  const lastLevel = first.optional('original_last_level');
  const isProven = first.flag('proven') === true;
  const optimum = points.find(({ role }) => role === 'optimum') ?? points[0];
  const isExceeded = points.some(({ total }) => total > (bound ?? Infinity));
  return {
    name: 'candidates',
    question: 'Which policies does the original bound overlook?',
    finding: sentences(
      bound === undefined
        ? `The original bound is ${value === Infinity ? 'infinite' : 'unproven'}.`
        : `No candidate with ${lastLevel} or more units at the last stage exceeds the original bound of ${grouped(bound)}${isExceeded ? ', but some with fewer do' : ', nor does any other that is drawn'}.`,
      `The ${isProven ? 'optimum' : 'best policy found'} keeps ${grouped(optimum.last)} there, and ${grouped(optimum.total)} in all.`,
    ),
    caption: sentences(
      `The erratum's candidates for ${describeChain(first.system)}. One mark may stand for several.`,
      bound !== undefined && 'The solid line is the original bound.',
      lastLevel !== undefined &&
        'The dashed line is the level that the 2001 argument takes as the least for the last stage.',
      SCOPES[first.text('scope')],
    ),
    cautions: first.text('scope') in SCOPES ? [SCOPES[first.text('scope')]] : [],
    spec: (theme) => plotOf(theme, points, { bound, lastLevel }, isProven),
  };
}
