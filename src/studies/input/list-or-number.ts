// "1 200,50" is a list of two stages or one number. The rest of the row tells which, or the user must.
import { reject, show } from '../../inventory/model/input-error.js';
import { type Field, STAGE_FIELDS } from './fields.js';
import { asOneNumber, isSurelyList, parseList } from './typed-lists.js';
import { cleaned, hasOnlyGroups } from './typed-numbers.js';
import type { FieldContext, TypedRow } from './typed-row.js';

/** As in "900 1 200", which is no one number but may hold one. */
const SPACE_BEFORE_THREE_DIGITS = /^(?:\d.* )?\d{1,3} \d{3}(?!\d)/;

/** India's groups: 1,20,500. */
const LAKHS = /^[1-9]\d?(?:,\d\d)+,\d{3}(?:\.\d+)?$/;

/** What the row's other fields show, if anything. */
function hasSeveralStages({ typed, mark }: TypedRow, field: Field): boolean | undefined {
  if (typed.stages !== undefined) return Number.parseFloat(String(typed.stages)) !== 1;
  for (const other of STAGE_FIELDS) {
    const text = typed[other];
    if (other === field || text === undefined) continue;
    if (Array.isArray(text) ? text.length > 1 : isSurelyList(text, mark)) return true;
  }
  return undefined;
}

function asList(text: string): string {
  const entries = text.split(text.includes(' ') ? / +/ : ',');
  return `"[${entries.join(' ')}]" for ${entries.length} stages`;
}

/** The text of a list of stages, rewritten where it is one number. */
export function settledList(
  field: Field,
  typed: string,
  row: TypedRow,
  { warn }: FieldContext,
): string {
  const text = cleaned(typed);
  const isLakhs = LAKHS.test(text);
  const one = isLakhs ? text.replaceAll(',', '') : asOneNumber(text);
  if (!one && !SPACE_BEFORE_THREE_DIGITS.test(text)) return text;
  const isSeveral = hasSeveralStages(row, field);
  const hasPointsForGroups = row.mark === 'comma' && text.includes('.');
  if (one && (isSeveral === false || hasOnlyGroups(text) || hasPointsForGroups)) return one;
  if (isSeveral) return text;

  if (one) {
    const fix = `write ${one} for one stage, or ${asList(text)}`;
    // Beside decimal points, 1 200 and 1,10,100 are far more often lists.
    const isUsualList = row.mark === 'point' && (isLakhs || /^[\d.]+( [\d.]+)+$/.test(text));
    if (!isUsualList) reject(field, text, `that is ambiguous; ${fix}`);
    warn(`${row.placeOf(field)}: ${show(text)} was read as a list. To be clear, ${fix}.`, 'spaces');
    return text;
  }
  // A misread space leaves a small entry after a large one, which "1 2 100" has not.
  const values = parseList(field, text, row.mark);
  if (values.some((value, j) => value < values[j - 1] && values[j + 1] >= 100)) {
    const read = `each space in ${show(text)} was read as starting a stage`;
    const fix = `write thousands without a space, or ${asList(text)}`;
    warn(`${row.placeOf(field)}: ${read}. To be clear, ${fix}.`, 'spaces');
  }
  return text;
}
