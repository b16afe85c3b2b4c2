import { InputError } from '../../../inventory/model/input-error.js';
import { jsonText } from '../../../common/text/wording.js';
import { tableSchema } from '../../../outputs/tables/table-request.js';
import { csvTable } from '../../../studies/rows/csv-writer.js';
import { answerTable, plainRows } from '../../tasks/table.js';
import type { Command } from '../flags.js';
import { formatFrom, isPaperFormat, PAPER_FORMAT_OPTION, printForPaper } from '../output.js';
import { requestFlags, requestFrom } from '../request-flags.js';
import { print, tableText, warn, wrapped, write } from '../terminal.js';

/** More rows than this are for a program to read. */
const MOST_PRINTED = 5000;

export const command: Command = {
  usage: 'table <folder..>',
  summary: "Print statistics of any of a sweep's columns, by any others",
  positionals: { folder: 'A folder written by sweep or merge. Several add the column study' },
  options: { ...requestFlags(tableSchema), ...PAPER_FORMAT_OPTION },
  examples: [
    ['table study --y mixed_saving,extra_cost --by stages --stat mean,max', 'By one column'],
    [
      'table study --y extra_cost --by stages --across fill_rate --stat mean,max --digits 1 --format tabular',
      'As papers print it',
    ],
    ['table study --y extra_cost --top 5', 'The worst systems, each with its command'],
  ],
  async run(flags, folders, lists) {
    const format = flags.format === 'text' ? 'table' : formatFrom(flags, true);
    const request = requestFrom(tableSchema, flags, lists, folders);
    const answer = await answerTable(folders, request, warn);
    const { table, records, cautions } = answer;
    if (isPaperFormat(format)) return printForPaper(table, format, answer.name);
    if (format === 'csv' || format === 'json') {
      for (const caution of cautions) warn(caution);

      return write(format === 'csv' ? csvTable(records) : jsonText(plainRows(records)));
    }
    if (table.rows.length > MOST_PRINTED)
      throw new InputError(
        `the table has ${table.rows.length} rows: group by less, or use --format csv.`,
      );
    const blocks = [tableText(table), wrapped(table.caption, ''), table.commands?.join('\n')];
    return print(blocks.filter(Boolean).join('\n\n'));
  },
};
