import { checkChoice, InputError } from '../model/input-error.js';
import { type Command, textOption } from './flags.js';
import { print, tableText, warn, wrapped, write } from './terminal.js';

const FORMATS = ['table', 'text', 'csv', 'json', 'latex', 'markdown'] as const;
/** More rows than this are for a program to read. */
const MOST_PRINTED = 5000;

export const WHERE_OPTION = {
  where: textOption('Only some systems, such as stages=3,4 or "fill_rate>=0.9,cost_shape=late"'),
};

export const tableCommand: Command = {
  usage: 'table <folder>',
  summary: "Print statistics of any of a sweep's columns, by any others",
  positionals: { folder: 'A folder written by sweep or merge' },
  options: {
    y: textOption('The columns to summarise. A true/false column gives a rate'),
    by: textOption('A row for each combination of these columns'),
    each: textOption('A block of rows for each of these columns, and a row for all systems'),
    stat: textOption('Any of mean (the default), median, min, max, sd, sum, count and ci'),
    ...WHERE_OPTION,
    format: textOption('table (the default), csv, json, latex or markdown'),
  },
  examples: [
    ['table study --y mixed_saving,extra_cost --by stages --stat mean,max', 'By one column'],
    [
      'table study --y original_fails --each stages,fill_rate --stat mean,ci --format latex',
      'As papers print it',
    ],
  ],
  async run({ y, by, each, stat, where, format: asked = 'table' }, [folder]) {
    const format = checkChoice('--format', asked as (typeof FORMATS)[number], FORMATS);
    if (y === undefined)
      throw new InputError(
        '--y is missing: name the columns to summarise, such as --y optimal_cost.',
      );
    const { answerTable, plainRows } = await import('../study/table.js');
    const answer = await answerTable(folder, { y, by, each, stat, where, onWarning: warn });
    const { table, records, cautions } = answer;
    if (format === 'latex')
      return write([...(await import('../report/latex.js')).latexLines(table, warn)].join(''));
    if (format === 'markdown')
      return write([...(await import('../report/markdown.js')).markdownLines(table)].join(''));
    if (format === 'csv' || format === 'json') {
      for (const caution of cautions) warn(caution);
      const { csvTable } = await import('../rows/csv-writer.js');
      // JSON has no infinite number.
      const spelt = (_: string, value: unknown): unknown =>
        value === Infinity ? 'Infinity' : value;
      return write(
        format === 'csv' ? csvTable(records) : `${JSON.stringify(plainRows(records), spelt, 2)}\n`,
      );
    }
    if (table.rows.length > MOST_PRINTED)
      throw new InputError(
        `the table has ${table.rows.length} rows: group by less, or use --format csv.`,
      );
    return print(`${tableText(table)}\n\n${wrapped(table.caption, '')}`);
  },
};
