// The rows of any table, as the fields of systems or of stages.
import { show } from '../../../inventory/model/input-error.js';
import { unescapedFormula } from '../../rows/csv-writer.js';
import { isBlank } from '../../rows/levels.js';
import { type Field, isListField, takesPercent, withPercentOf } from '../fields.js';
import { ifSound } from '../problems.js';
import { rowsWith, type Source } from '../source.js';
import { isSurelyList, parseList } from '../typed-lists.js';
import {
  cleaned,
  type DecimalMark,
  markShownBy,
  mayBeThousands,
  parseShare,
} from '../typed-numbers.js';
import type { FieldContext, TypedFields } from '../typed-row.js';
import { asSeen } from './as-seen.js';
import { type FieldColumn, type Layout, layoutOf } from './header.js';
import { ShownCell, type Table, type TableCell } from './table.js';

/** A true number must read the same beside any decimal mark, so 1.125 becomes 1.1250. */
function fieldText(cell: TableCell = ''): string {
  if (typeof cell === 'string') return cleaned(cell);
  // A typed #N/A pads a shorter chain. One that a formula gave must not.
  if (cell instanceof ShownCell && cell.kind === 'failed formula') return `${cell} from a formula`;
  return mayBeThousands(String(cell)) ? `${cell}0` : String(cell);
}

/** A percent sign in the cell counts in place of one in the label. */
function textUnder({ label, field }: FieldColumn, cell: TableCell | undefined): string {
  if (!(cell instanceof ShownCell)) return withPercentOf(label, field, fieldText(cell));
  return cell.kind === 'percent' && takesPercent(field) ? `${fieldText(cell)}%` : fieldText(cell);
}

function plainCellText(cell: TableCell = ''): string {
  return unescapedFormula(String(cell).trim());
}

function typedFields(cells: TableCell[], byField: Map<Field, FieldColumn[]>): TypedFields {
  const typed: TypedFields = {};
  for (const [field, columns] of byField) {
    if (field === 'name') {
      typed.name = plainCellText(cells[columns[0].index]) || undefined;
      continue;
    }
    const texts = columns.map((column) => textUnder(column, cells[column.index]));
    // Systems with fewer stages leave their last numbered columns blank.
    const used = texts.slice(0, texts.findLastIndex((text) => !isBlank(text)) + 1);
    if (used.length > 0) typed[field] = columns[0].number === undefined ? used[0] : used;
  }
  return typed;
}

const MARKS = ['point', 'comma', 'unknown'] as const;

function markOf(shown: Set<DecimalMark>, otherwise: DecimalMark): DecimalMark {
  if (shown.has('comma')) return shown.has('point') ? 'unknown' : 'comma';
  return shown.has('point') ? 'point' : otherwise;
}

/** Finds the one decimal mark that the file's numbers prove, and whether rows hold lists. */
function firstPass(table: Table, { byField }: Layout): { mark: DecimalMark; hasLists: boolean } {
  const shown = new Set<DecimalMark>();
  const listsIf: Record<DecimalMark, boolean> = { point: false, comma: false, unknown: false };
  table.forEachRow((cells) => {
    for (const [field, columns] of byField) {
      if (field === 'name') continue;
      const isWhole = isListField(field) && columns[0].number === undefined;
      const isCosts = field === 'holdingCosts' || field === 'echelonHoldingCosts';
      for (const { index } of columns) {
        // A true number says nothing of how text is typed.
        const cell = typeof cells[index] === 'string' ? fieldText(cells[index]) : '';
        for (const entry of isWhole ? cell.split(/[\s;|]+/) : [cell]) {
          // A list cell such as "1,2" proves nothing: it may be two numbers.
          if (!isWhole || entry !== cell || !cell.includes(',')) shown.add(markShownBy(entry));
        }
        if (isCosts)
          for (const mark of MARKS)
            listsIf[mark] ||= columns.length > 1 || isSurelyList(cell, mark);
      }
    }
  });
  const mark = markOf(shown, table.usualMark);
  return { mark, hasLists: listsIf[mark] };
}

/** A column such as holding_cost_3 beside holding_costs only repeats an entry, and must agree. */
function contradiction(
  cells: TableCell[],
  typed: TypedFields,
  { echoes }: Layout,
  mark: DecimalMark,
): FieldColumn | undefined {
  return echoes.find(({ index, field, number = 1 }) => {
    const echo = fieldText(cells[index]);
    if (isBlank(echo)) return false;
    const entries = ifSound(() => parseList(field, typed[field] ?? '', mark, parseShare)) ?? [];
    const value = ifSound(() => parseShare(field, echo, mark));
    return value === undefined || value !== entries[entries.length > 1 ? number - 1 : 0];
  });
}

export function tableSource(given: Table, needs: FieldContext['needs']): Source {
  const table = asSeen(given);
  const layout = layoutOf(table, needs);
  const { byField, extras } = layout;
  const { mark, hasLists } = firstPass(table, layout);
  return {
    rowsAre: hasLists ? 'systems' : rowsWith([...extras.keys()]),
    forEachRow: ({ problems, warn }, visit) =>
      table.forEachRow((cells, row, fault) => {
        const placeAt = (column: number | undefined): string =>
          column === undefined
            ? table.placeOf(row)
            : `${table.placeOf(row, column)} (${table.labels[column]})`;
        if (fault) return problems.add(placeAt(undefined), fault);
        const typed = typedFields(cells, byField);
        const lost = cells.indexOf('#N/A');
        if (lost >= 0 && !extras.has(table.labels[lost]))
          warn(
            `${placeAt(lost)}: #N/A was read as an empty cell. If a lookup failed there, mend it.`,
            '#N/A',
          );
        const echo = contradiction(cells, typed, layout, mark);
        if (echo) {
          const found = `${show(cells[echo.index])} is not entry ${echo.number} of ${show(typed[echo.field])}`;
          return problems.add(
            placeAt(echo.index),
            `${found}: make them agree, or keep one column.`,
          );
        }
        const extra = new Map<string, string>();
        for (const [label, index] of extras) extra.set(label, plainCellText(cells[index]));
        return visit({
          typed,
          extra,
          readExtras: layout.carried,
          mark,
          placeOf(field, entry = 0) {
            const columns = byField.get(field) ?? [];
            return placeAt((columns[entry] ?? columns[0])?.index);
          },
          placeOfExtra: (label) => placeAt(extras.get(label)),
        });
      }),
  };
}
