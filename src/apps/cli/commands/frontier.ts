import type { CsvRecord } from '../../../studies/rows/csv-writer.js';
import type { Network } from '../../../inventory/model/system.js';
import { frontier, type FrontierPolicy } from '../../../inventory/pricing/frontier.js';
import { describeChain } from '../../../common/text/settings.js';
import { describeSystem } from '../../../common/text/solution.js';
import { type PrintedColumn, printedTable, type TextTable } from '../../../common/text/table.js';
import { fiveDigits, fillRateText, levels } from '../../../common/text/wording.js';
import { withSystem } from '../../../studies/rows/records.js';
import { budgetFrom, type Command, fractionFrom, sweepFlags, textOption } from '../flags.js';
import { formatFrom, PAPER_FORMAT_OPTION, type Printable, printResults } from '../output.js';
import {
  FILE_POSITIONAL,
  SHEET_OPTION,
  SMALL_EXAMPLE,
  SYSTEM_OPTIONS,
  systemsFrom,
} from '../systems.js';
import { tableText, warn } from '../terminal.js';

function stepRecord(
  system: Network,
  { local, echelon, totalStock, fillRate, cost, proven, reorderPoints }: FrontierPolicy,
): CsvRecord {
  const record = withSystem(system, {
    policy: local,
    echelon_policy: echelon,
    total_stock: totalStock,
    policy_fill_rate: fillRate,
    cost,
    proven,
  });
  return { ...record, reorder_points: reorderPoints };
}

function frontierTable(
  records: readonly CsvRecord[],
  caption: string,
  isNamed: boolean,
): TextTable {
  const columns: PrintedColumn<CsvRecord>[] = [
    { title: 'Fill rate', text: (record) => fillRateText(Number(record.policy_fill_rate)) },
    { title: 'Cost', text: ({ cost }) => fiveDigits(Number(cost)) },
    { title: 'Units', text: ({ total_stock }) => String(total_stock) },
    { title: 'Local levels', isText: true, text: ({ policy }) => levels(policy as number[]) },
  ];
  if (isNamed)
    columns.unshift({ title: 'Name', isText: true, text: ({ name }) => String(name ?? '') });
  const whereFilled: PrintedColumn<CsvRecord>[] = [
    {
      title: 'Reorder points',
      isText: true,
      text: ({ reorder_points }) => (reorder_points ? levels(reorder_points as number[]) : ''),
    },
    { title: 'Note', isText: true, text: ({ proven }) => (proven ? '' : 'unproven') },
  ];
  columns.push(...whereFilled.filter(({ text }) => records.some(text)));
  return printedTable(records, columns, caption);
}

export const command: Command = {
  usage: 'frontier [file]',
  summary: 'The policies on the lower convex hull of fill rate and cost',
  positionals: FILE_POSITIONAL,
  options: {
    ...SYSTEM_OPTIONS,
    ...SHEET_OPTION,
    from: textOption('The lowest fill rate of interest (default 0.5)'),
    to: textOption('The highest (default 0.999)'),
    ...sweepFlags('budget'),
    ...PAPER_FORMAT_OPTION,
  },
  examples: [
    [`frontier ${SMALL_EXAMPLE} --from 0.8 --to 0.99`, 'What each level of service costs'],
  ],
  async run(flags) {
    const format = formatFrom(flags, true);
    const options = {
      from: fractionFrom(flags, 'from'),
      to: fractionFrom(flags, 'to'),
      budget: budgetFrom(flags),
    };
    const entries = await systemsFrom(flags, 'chain');
    const many = flags.file !== undefined;
    if (
      entries.some(({ system, backorderCost }) => (system.fillRate ?? backorderCost) !== undefined)
    ) {
      warn(
        'a fill-rate target or backorder cost plays no part in a frontier: --from and --to set its range.',
      );
    }
    let isProven = true;
    function* results(): Generator<Printable> {
      for (const { name, system } of entries) {
        const policies = frontier(system, options);
        isProven &&= policies.every(({ proven }) => proven);
        const records = (): CsvRecord[] => policies.map((policy) => stepRecord(system, policy));
        const table = (): string =>
          `${describeSystem(system)}\n\n${tableText(frontierTable(records(), '', false))}`;
        yield { name, json: many ? { frontier: policies } : policies, table, records };
      }
    }
    const subject =
      entries.length === 1
        ? `, for ${describeChain({ ...entries[0].system, fillRate: undefined })}`
        : '';
    const caption = `The policies on the lower convex hull of fill rate and holding cost${subject}.`;
    await printResults(results(), {
      format,
      many,
      label: 'frontier',
      tableOf: (records) => frontierTable(records, caption, entries.length > 1),
    });
    if (!isProven)
      warn(
        'the budget left part of the frontier unproven, so policies may be missing there. Raise it with --budget.',
      );
  },
};
