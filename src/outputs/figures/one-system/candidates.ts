import { describeChain, shortList } from '../../../common/text/settings.js';
import { counted, grouped, sentences } from '../../../common/text/wording.js';
import type { StoredRow } from '../../../studies/rows/stored-row.js';
import { numberAxis } from '../charts/axes.js';
import { type Figure, frameFor, NOTE } from '../figure.js';
import { methodSlot, type Theme } from '../theme.js';

const SCOPES: Record<string, string> = {
  'three stages':
    'There are too many to draw, so these are the ones that stock only the first stage and the last two, with the marked ones and the largest found.',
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
    const room = { length, padding: theme.size(16), isHorizontal };
    return { field, type: 'quantitative', title, ...numberAxis({ title }, values, room, theme) };
  };
  const x = channel('last', lastLevel, 'Level at the last stage (units)');
  const y = channel('total', bound, 'Total stock (units)');
  const roles = [
    { role: 'other', label: 'Candidate', colour: '#999999', shape: 'circle' },
    {
      role: 'optimum',
      label: isProven ? 'Optimum' : 'Best found',
      ...theme.marker(methodSlot('optimal')),
    },
    {
      role: 'within',
      label: `Best ${isProven ? '' : 'found '}within the bound`,
      ...theme.marker(methodSlot('original')),
    },
  ].filter(({ role }) => points.some((point) => point.role === role));
  const domain = roles.map(({ label }) => label);
  const keyed = (range: unknown[]): object => ({
    field: 'series',
    type: 'nominal',
    scale: { domain, range },
    legend: theme.legend(domain, frame.width),
  });
  const { colour } = theme.marker(methodSlot('original'));
  const line = (values: object, along: object, strokeDash: number[], label: object): object[] =>
    [
      { type: 'rule', strokeDash },
      { type: 'text', ...label },
    ].map((mark) => ({
      data: { values: [values] },
      mark: { ...mark, color: colour, aria: false },
      encoding: along,
    }));
  const small = theme.area(points.length > 300 ? 4 : 14);
  // The marked ones go on top.
  const values = roles.flatMap(({ role, label }) =>
    points.filter((point) => point.role === role).map((point) => ({ ...point, series: label })),
  );
  return frame.around(values, {
    layer: [
      // Both labels stand where no candidate can: above the bound, and right of the last level.
      ...(bound === undefined
        ? []
        : line({ total: bound }, { y }, [1, 0], {
            text: `Original bound: ${grouped(bound)}`,
            x: 'width',
            align: 'right',
            dy: -theme.size(6),
          })),
      ...(lastLevel === undefined
        ? []
        : line({ last: lastLevel }, { x }, theme.dash(1), {
            text: `2001 level: ${grouped(lastLevel)}`,
            y: 0,
            align: 'center',
            dy: -theme.size(5),
          })),
      {
        mark: { type: 'point' },
        encoding: {
          x,
          y,
          color: keyed(roles.map((one) => one.colour)),
          shape: keyed(roles.map(({ shape }) => shape)),
          size: keyed(roles.map(({ role }) => (role === 'other' ? small : theme.area(64)))),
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
  const isPassed = points.some(({ total }) => total > (bound ?? Infinity));
  return {
    name: 'candidates',
    question: 'Which policies does the original bound overlook?',
    finding: sentences(
      bound === undefined
        ? `The original bound is ${value === Infinity ? 'infinite' : 'unproven'}.`
        : `No candidate with ${lastLevel} or more units at the last stage passes the original bound of ${grouped(bound)}${isPassed ? ', but some with fewer do' : ', nor does any other that is drawn'}.`,
      `The ${isProven ? 'optimum' : 'best policy found'} keeps ${grouped(optimum.last)} there, and ${grouped(optimum.total)} in all.`,
    ),
    caption: sentences(
      `The erratum's candidates for ${describeChain(first.system)}. One mark may stand for several.`,
      lastLevel !== undefined &&
        'The dashed line is the level that the 2001 argument takes as the least for the last stage.',
      SCOPES[first.text('scope')],
    ),
    cautions: first.text('scope') in SCOPES ? [SCOPES[first.text('scope')]] : [],
    spec: (theme) => plotOf(theme, points, { bound, lastLevel }, isProven),
  };
}
