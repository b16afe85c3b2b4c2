// What every table on request gives, and the remarks that they share.
import { AXIS } from '../figures/marks/arrangement.js';
import type { CsvRecord } from '../../studies/rows/csv-writer.js';
import type { Factor } from '../summaries/factors.js';
import type { KeyRequest, Query } from '../requests/query.js';
import { hasCopies } from '../summaries/study-rows.js';
import { namesIn } from '../requests/request.js';
import type { PrintedColumn, TextTable } from '../../common/text/table.js';
import { counted, sentences } from '../../common/text/wording.js';
import type { Level } from '../../studies/rows/levels.js';
import type { TableRequest } from './table-request.js';

export interface TableAnswer {
  table: TextTable;
  records: CsvRecord[];
  /** What a reader of the records alone must also be told. The caption has them too. */
  cautions: string[];
  /** Present if it has just one statistic. The text has its unit, and an interval has two values. */
  single?: {
    text: string;
    isWords: boolean;
    value: number | number[] | string | undefined;
    isUnproven: boolean;
  };
  /** It goes into the LaTeX label. */
  name: string;
}

export const ROUNDING_CAUTION =
  'A value shows as 0, or as 100%, only because it is rounded: more digits tell it apart.';

export function keyColumn<Row>(factor: Factor, levelOf: (row: Row) => Level): PrintedColumn<Row> {
  return {
    title: factor.column.title,
    isText: factor.column.type !== 'number' || factor.classed !== undefined,
    text: (row) => factor.text(levelOf(row)),
  };
}

/** For the keys of a table: the values that are kept apart, and the classes that stand for more. */
export function tableKeys(
  givenAs: string,
  names: string | readonly string[] | undefined,
): KeyRequest[] {
  return namesIn(names).map((name) => ({ givenAs, name, mostValues: AXIS.mostValues, classes: 4 }));
}

export function tableName(request: TableRequest): string {
  const { name, y, by, each, across, top, bottom, list, design } = request;
  const keys = [...namesIn(by ?? each), ...namesIn(across)];
  const parts = [
    design && 'design',
    list && 'list',
    top && 'top',
    bottom && 'bottom',
    ...namesIn(y),
    keys.length > 0 && 'by',
    ...keys,
  ];
  return name ?? parts.filter(Boolean).join('-');
}

/** An author's label may give the unit itself, but the sign in "95% target" is not that. */
export function withPercentSign(title: string, isPercent: boolean): string {
  const hasUnit = /\(%\)|\[%\]|(?:\bin|,) %$/.test(title);
  return isPercent && !hasUnit ? `${title} (%)` : title;
}

/** Where the rows of a study may mislead. */
export function releaseCautions({ studies }: Query): string[] {
  return studies.flatMap(({ name, plan: { release } }) =>
    release.misjudgedTies
      ? `${studies.length > 1 ? `The study ${name} was solved` : 'Solved'} by serial-bounds ${release.version}, which could misjudge a near tie: replicate checks that.`
      : [],
  );
}

/** The start of a caption. */
export function systemsRemark(query: Query, systems: number): string {
  return sentences(
    `${counted(systems, query.noun)} of ${query.subject}.`,
    query.remark,
    query.plans.some(hasCopies) && 'Copies of a system count once.',
  );
}
