import type { Requested } from '../requests/answers.js';
import type { Study } from '../summaries/study.js';
import { designTable } from './design.js';
import { RequestedTable } from './requested-table.js';
import { SystemList } from './system-list.js';
import type { TableAnswer } from './table-answer.js';
import type { TableRequest } from './table-request.js';

// The one list of the kinds of table that a user can ask for.

/** Checks the names in the request. */
export function requestedTable(
  request: TableRequest,
  studies: readonly Study[],
): Requested<TableAnswer> {
  if (request.design) return designTable(request, studies);
  if (request.list || request.top || request.bottom) return new SystemList(request, studies);
  return new RequestedTable(request, studies);
}
