import type { StoredRow } from '../../rows/stored-row.js';
import { describeChain, shortList } from '../../text/settings.js';
import { counted, figure, percent, sentences } from '../../text/wording.js';
import { type Figure, frameFor, NOTE } from '../figure.js';

const LONGEST_NAMED_POLICY = 4;

function boundsIn(row: StoredRow, last: number): { total: number; bound: string }[] {
  const isExact = row.text('corrected_bound') !== '';
  const columns = [
    ['Original', 'original_bound'],
    ['Corrected', isExact ? 'corrected_bound' : 'corrected_at_least'],
    ['Priced', 'priced_bound'],
  ];
  return columns.flatMap(([name, column]) => {
    if (!row.has(column)) return [];
    const total = row.number(column);
    const value =
      total === Infinity
        ? 'infinite'
        : `${column.endsWith('least') ? '≥ ' : ''}${total}${total > last ? ', off the scale' : ''}`;
    return { total, bound: `${name} bound: ${value}` };
  });
}

export function costByTotal(rows: readonly StoredRow[]): Figure {
  const values = rows.map((row) => {
    const [total, cost, policy] = [
      row.number('total_stock'),
      row.number('cost'),
      row.list('policy'),
    ];
    const isOpen = row.has('proven') && !row.flag('proven');
    const isOptimal = row.flag('is_optimal');
    const label = isOpen
      ? 'Best found'
      : `Optimum${policy.length <= LONGEST_NAMED_POLICY ? ` ${shortList(policy)}` : ''}`;
    return {
      total,
      cost,
      isOptimal,
      isOpen,
      ...(isOptimal ? { label } : {}),
      note: `${counted(total, 'unit')}: ${shortList(policy)} costs ${figure(cost)}${isOpen ? ' (unproven)' : ''}`,
    };
  });
  const [first, last] = [values[0].total, values[values.length - 1].total];
  const bounds = boundsIn(rows[0], last);
  const optimum = values.find(({ isOptimal }) => isOptimal) ?? values[0];
  const within = values
    .filter(({ total }) => total <= bounds[0].total)
    .reduce((best, value) => (value.cost < best.cost ? value : best));
  const isOpen = optimum.isOpen || within.isOpen;
  return {
    name: 'cost-by-total',
    question: 'What does each total stock cost?',
    finding: sentences(
      `The ${optimum.isOpen ? 'best policy found' : 'optimum'} holds ${counted(optimum.total, 'unit')} and costs ${figure(optimum.cost)}.`,
      optimum.total > bounds[0].total
        ? `The original bound allows ${bounds[0].total}, and the best policy ${isOpen ? 'found ' : ''}within it costs ${percent(within.cost / optimum.cost - 1)} more.`
        : 'The original bound allows it.',
    ),
    caption: sentences(
      `The cheapest feasible policy with exactly this total stock, for ${describeChain(rows[0].system)}.`,
      values.some((value) => value.isOpen) &&
        'A hollow mark is only the best found: the least cost there may be lower.',
    ),
    spec(theme) {
      const frame = frameFor(theme, [], 135);
      const [blue, yellow, red, black] = theme.colours;
      const margin = Math.max(0.5, (last - first) / 25);
      const x = {
        field: 'total',
        type: 'quantitative',
        title: 'Total stock (units)',
        scale: { domain: [first - margin, last + margin], nice: false, zero: false },
        axis: {
          format: ',d',
          tickMinStep: 1,
          tickCount: Math.max(1, Math.min(6, last - first)),
          labelOverlap: 'parity',
        },
      };
      const y = {
        field: 'cost',
        type: 'quantitative',
        title: 'Least holding cost',
        scale: { zero: false, nice: false, padding: theme.size(18) },
        axis: { format: ',~r', tickCount: 5, grid: false },
      };
      const domain = bounds.map(({ bound }) => bound);
      const legend = {
        ...theme.legend(domain, frame.width),
        symbolType: 'stroke',
        symbolSize: theme.area(170),
      };
      const marks = (filter: string, mark: object): object => ({
        transform: [{ filter }],
        mark: { type: 'point', ...mark },
        encoding: { x, y, ...NOTE },
      });
      const rules = bounds
        .filter(({ total }) => total <= last)
        .map((rule) => {
          const equal = bounds.filter(({ total }) => total === rule.total);
          return { ...rule, shift: equal.indexOf(rule) - (equal.length - 1) / 2 };
        });
      const isLeft = optimum.total - first < 0.75 * (last - first);
      return frame.around(values, {
        layer: [
          {
            data: { values: rules },
            // Equal bounds are set a hair apart, so that each shows.
            mark: {
              type: 'rule',
              strokeWidth: theme.size(1),
              xOffset: { expr: `datum.shift * ${theme.size(2)}` },
              aria: false,
            },
            encoding: {
              x,
              stroke: { field: 'bound', scale: { domain, range: [red, black, yellow] }, legend },
              strokeDash: {
                field: 'bound',
                scale: { domain, range: [0, 1, 2].map((index) => theme.dash(index)) },
                legend,
              },
            },
          },
          {
            transform: [{ filter: '!datum.isOpen' }],
            mark: { type: 'line', color: blue, aria: false },
            encoding: { x, y },
          },
          marks('!datum.isOpen', { color: blue }),
          ...(values.some((value) => value.isOpen)
            ? [marks('datum.isOpen', { filled: false, color: blue, fill: 'white' })]
            : []),
          marks('datum.isOptimal', {
            shape: 'diamond',
            size: theme.area(90),
            ...(optimum.isOpen ? { filled: false, color: red, fill: 'white' } : { color: red }),
          }),
          {
            transform: [{ filter: 'datum.isOptimal' }],
            mark: {
              type: 'text',
              align: isLeft ? 'left' : 'right',
              dx: theme.size(isLeft ? 5 : -5),
              dy: theme.size(9),
              aria: false,
            },
            encoding: { x, y, text: { field: 'label' } },
          },
        ],
      });
    },
  };
}
