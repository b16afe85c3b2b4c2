import { cellText } from '../rows/csv-writer.js';
import { cellRecord } from '../sweep/grid.js';
import { comparedBounds } from '../sweep/summary/instance-row.js';
import type { Mean, Proportion } from '../rows/statistics.js';
import type { CellSummary, Summary } from '../sweep/summary/summary.js';
import { boundTitle } from '../figures/collector.js';
import { rateText } from '../text/rates.js';
import type { TextTable } from '../text/table.js';
import { grouped, percent } from '../text/wording.js';
import {
  fixedSettings,
  NONE,
  settingsTable,
  settingTitle,
  settingValue,
  type TableColumn,
} from './settings-table.js';

type Column = TableColumn<CellSummary>;

const units = (value: number): string => value.toFixed(1).replace('-0.0', '0.0').replace('-', '−');

function meanText({ value }: Mean, format: (value: number) => string): string {
  return value === undefined ? NONE : format(value);
}

function failureText(failure: Proportion): string {
  return failure.count === 0 ? NONE : rateText(failure).replace('% to ', '–');
}

function settingColumns({ plan }: Summary): Column[] {
  const { listing } = plan.definition;
  if (listing)
    return [
      {
        title: settingTitle(listing.groupBy),
        text: ({ group = '' }) => settingValue(listing.groupBy, group),
      },
    ];
  return Object.keys(cellRecord(plan.cells[0])).map((column) => ({
    title: settingTitle(column),
    text: ({ settings }) => settingValue(column, cellText(cellRecord(settings)[column])),
  }));
}

function statisticColumns(summary: Summary): Column[] {
  const { plan, all } = summary;
  const bounds = comparedBounds(plan.methods).map(({ name, role }, i) => ({
    i,
    isTested: role === 'tested',
    name: boundTitle(summary, name).replace(/ bound$/, ''),
  }));
  const interval = ({ tally }: CellSummary): string => {
    const ends = tally.bounds[0].failure.interval;
    return ends ? `${units(100 * ends.low)}–${percent(ends.high)}` : NONE;
  };
  return [
    { title: 'Systems', text: ({ tally }) => grouped(tally.systems) },
    ...(all.unproven > 0
      ? [{ title: 'Unproven', text: ({ tally }: CellSummary) => grouped(tally.unproven) }]
      : []),
    ...bounds
      .filter(({ isTested }) => isTested)
      .flatMap(({ i, name }): Column[] => [
        {
          title: i === 0 ? 'Failure rate' : `${name} failure rate`,
          text: ({ tally }) => failureText(tally.bounds[i].failure),
        },
        ...(i === 0 && [...summary.cells.values()].some(({ isSampled }) => isSampled)
          ? [{ title: '95% interval', text: interval }]
          : []),
        {
          title: i === 0 ? 'Extra cost' : `${name} extra cost`,
          text: ({ tally }) => meanText(tally.bounds[i].extraCostWhenFailing, percent),
        },
      ]),
    ...bounds.map(({ i, name }): Column => ({
      title: `${name} slack`,
      text: ({ tally: { bounds: tallies } }) =>
        meanText(tallies[i].slack, (value) =>
          tallies[i].isExact ? units(value) : `≥ ${units(Math.floor(10 * value) / 10)}`,
        ),
    })),
    { title: 'Mixing saves', text: ({ tally }) => meanText(tally.saving, percent) },
    ...plan.methods.heuristics.flatMap(({ name, mayMiss }, i): Column[] => [
      { title: `Gap: ${name}`, text: ({ tally }) => meanText(tally.heuristics[i].gap, percent) },
      ...(mayMiss
        ? [
            {
              title: `Feasible: ${name}`,
              text: ({ tally: { heuristics } }: CellSummary) =>
                `${grouped(heuristics[i].feasible)} of ${grouped(heuristics[i].answered)}`,
            },
          ]
        : []),
    ]),
  ];
}

/** What all of a study's systems share, for a caption. */
export function sharedSettings(summary: Summary): string {
  return fixedSettings([...summary.cells.values()], settingColumns(summary));
}

/** summary.csv for reading: the settings that vary, and the main statistics. */
export function summaryTable(summary: Summary): TextTable {
  const { plan, all, cells } = summary;
  return settingsTable([...cells.values()], settingColumns(summary), statisticColumns(summary), [
    `Summary of ${plan.name}.`,
    'Extra cost is the mean where the bound fails; slack is the mean of a bound minus the optimal total stock, in units.',
    all.unproven > 0
      ? 'A range or ≥ allows for what the budget left unproven, and a mean that would miss a system is left out.'
      : '',
  ]);
}
