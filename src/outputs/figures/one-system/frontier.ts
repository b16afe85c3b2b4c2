import type { StoredRow } from '../../../studies/rows/stored-row.js';
import { sum } from '../../../inventory/model/numbers.js';
import { excessOf } from '../../../inventory/model/tolerance.js';
import { describeChain, shortList } from '../../../common/text/settings.js';
import { fiveDigits, fillRateText, percent, sentences } from '../../../common/text/wording.js';
import { type Figure, frameFor, NOTE } from '../figure.js';
import { seriesKey } from '../charts/series-key.js';
import { methodSlot } from '../theme.js';

const OPTIMAL = 'Optimal policies';
const MIXED = 'Mixed policies';
/** Steps whose ends are further apart than this have others between them. */
const WIDEST_SEAM = 1e-9;

export function frontierFigure(rows: readonly StoredRow[]): Figure {
  const { system } = rows[0];
  const policies = rows.map((row) => {
    const [fillRate, cost] = [row.number('policy_fill_rate'), row.number('cost')];
    const isOpen = row.has('proven') && !row.flag('proven');
    return {
      series: OPTIMAL,
      isForTarget: row.flag('is_optimal'),
      fillRate,
      cost,
      hullCost: row.number('hull_cost'),
      from: row.has('step_from') ? row.optional('step_from') : undefined,
      weight: row.optional('mixed_weight') ?? 0,
      isOpen,
      note: `${shortList(row.list('policy'))}: fill rate ${fillRateText(fillRate)}, cost ${fiveDigits(cost)}${isOpen ? ' (unproven)' : ''}`,
    };
  });
  const parts = policies.filter(({ weight }) => weight > 0);
  const optimum = policies.find(({ isForTarget }) => isForTarget) ?? parts[0];
  const cost = sum(parts.map((part) => part.weight * part.cost));
  const mix = {
    series: MIXED,
    isForTarget: true,
    fillRate: system.fillRate,
    cost,
    isOpen: parts.some(({ isOpen }) => isOpen),
    note: `Mixed policy: cost ${fiveDigits(cost)}`,
  };
  const values = [...policies.filter((policy) => policy !== optimum), optimum, mix];
  const steps = policies.filter(({ from }) => from !== undefined);
  const isSampled = steps.some(
    ({ from = 0 }, i) => i > 0 && from - steps[i - 1].fillRate > WIDEST_SEAM,
  );
  const recipe = parts
    .map(
      ({ fillRate, weight }) => `${fillRateText(fillRate)} for ${percent(weight, 0)} of the time`,
    )
    .join(' and ');
  return {
    name: 'frontier',
    question: 'What does fill rate cost, and what does mixing save?',
    finding:
      parts.length > 1
        ? `A fill rate of ${recipe} meets the target on average. It costs ${percent(-excessOf(cost, optimum.cost))} less than the best single policy${optimum.isOpen ? ' found' : ''}.`
        : 'One policy on the hull meets the target exactly, so mixing saves nothing.',
    caption: sentences(
      `For ${describeChain(system)}.`,
      steps.length === 0 && rows[0].has('step_from')
        ? 'The line is the least cost of a mix, through some of the single policies on it. At this volume the best single policy for any target lies too close to the line to be drawn apart.'
        : 'A step is the least cost of a single policy for each target along it; mixing two policies reaches the line below.',
      'The large marks are for the target.',
      isSampled && 'Only some steps are drawn: the gaps between them were not searched.',
      values.some(({ isOpen }) => isOpen) &&
        'Hollow marks are unproven: the steps and the line may lie too high there.',
    ),
    spec(theme) {
      const frame = frameFor(theme, [], 150);
      const slots = [methodSlot('optimal'), methodSlot('mixed')];
      const [ofSteps, ofHull] = slots.map((slot) => theme.marker(slot));
      const places = new Map([OPTIMAL, MIXED].map((name, i) => [name, slots[i]]));
      const { color, shape, legendLayers } = seriesKey(
        [OPTIMAL, MIXED],
        { slots: places, width: frame.width, hasLines: true },
        theme,
      );
      const x = {
        field: 'fillRate',
        type: 'quantitative',
        title: 'Fill rate',
        scale: { zero: false, nice: false, padding: theme.size(8) },
        axis: { format: '~%', tickCount: 5, labelOverlap: 'parity' },
      };
      const y = {
        field: 'cost',
        type: 'quantitative',
        title: 'Holding cost',
        scale: { zero: false, nice: false, padding: theme.size(8) },
        axis: { tickCount: 5, grid: false },
      };
      const small = theme.area(values.length > 60 ? 6 : 16);
      const size = {
        // The mix often lies on top of the optimum, so it is the smaller.
        condition: [
          { test: `datum.series === '${MIXED}'`, value: theme.area(40) },
          { test: 'datum.isForTarget', value: theme.area(130) },
        ],
        value: small,
      };
      const marks = (filter: string, mark: object): object => ({
        transform: [{ filter }],
        mark: { type: 'point', ...mark },
        encoding: { x, y, color, shape, size, ...NOTE },
      });
      const atTarget = { values: [{ fillRate: system.fillRate }] };
      return frame.around(values, {
        layer: [
          {
            data: atTarget,
            mark: { type: 'rule', color: 'black', strokeDash: theme.dash(5), aria: false },
            encoding: { x },
          },
          {
            data: atTarget,
            mark: {
              type: 'text',
              text: 'Target',
              align: 'left',
              dx: theme.size(3),
              y: frame.plotHeight - theme.size(7),
              aria: false,
            },
            encoding: { x },
          },
          {
            transform: [{ filter: 'isValid(datum.from)' }],
            mark: {
              type: 'rule',
              color: ofSteps.colour,
              strokeWidth: theme.size(0.7),
              aria: false,
            },
            encoding: { x, x2: { field: 'from' }, y },
          },
          {
            transform: [{ filter: 'isValid(datum.hullCost)' }],
            mark: { type: 'line', color: ofHull.colour, strokeDash: ofHull.dash, aria: false },
            encoding: { x, y: { ...y, field: 'hullCost' } },
          },
          marks('!datum.isOpen', {}),
          ...(values.some(({ isOpen }) => isOpen)
            ? [marks('datum.isOpen', { filled: false, fill: 'white' })]
            : []),
          ...legendLayers,
        ],
      });
    },
  };
}
