import Papa from 'papaparse';
import { InputError, show } from '../../model/input-error.js';
import { type FieldColumn, findHeader, type Header, type Layout, layoutOf } from './header.js';
import { unescapedFormula } from '../../rows/csv-writer.js';
import { type Field, isListField, isStageLabel } from '../fields.js';
import type { Source } from '../source.js';
import type { FieldContext, TypedFields } from '../system-fields.js';
import type { TextFile } from '../text.js';
import { isSurelyList } from '../typed-lists.js';
import { cleaned, type DecimalMark, isBlank, markShownBy } from '../typed-numbers.js';

/** @param fault What is wrong with the row as a whole. */
type RowVisitor = (cells: string[], line: number, fault: string | undefined) => void;

function typedFields(cells: string[], byField: Map<Field, FieldColumn[]>): TypedFields {
  const typed: TypedFields = {};
  for (const [field, columns] of byField) {
    if (field === 'name') {
      typed.name = unescapedFormula((cells[columns[0].index] ?? '').trim()) || undefined;
      continue;
    }
    const texts = columns.map(({ index }) => cleaned(cells[index] ?? ''));
    // Systems with fewer stages leave their last numbered columns blank.
    const used = texts.slice(0, texts.findLastIndex((text) => !isBlank(text)) + 1);
    if (used.length > 0) typed[field] = columns[0].number === undefined ? used[0] : used;
  }
  const [target] = byField.get('fillRate') ?? [];
  // Under "Fill rate (%)", 95 is clear; 0.95 is far more likely a fraction than 0.95%.
  if (target?.label.includes('%') && /^(?:[1-9]\d|[2-9])[\d.,]*$/.test(String(typed.fillRate))) {
    typed.fillRate += '%';
  }
  return typed;
}

/** Streams the rows, so that a long file costs no more memory than its text. */
function forEachLine(text: string, header: Header, visit: RowVisitor): void {
  const { delimiter, labels } = header;
  const body = text.slice(header.offset);
  const width = labels.findLastIndex(Boolean) + 1;
  // Two stray quotation marks make one cell of the rows between them.
  const holdsRows = (cell: string): boolean =>
    cell.includes('\n') && cell.split(delimiter).length >= width;
  let nextLine = header.line;
  let lineEnd = body.indexOf('\n');
  Papa.parse<string[]>(body, {
    delimiter,
    newline: '\n',
    fastMode: false,
    step: ({ data: cells, errors, meta }) => {
      const line = nextLine;
      for (; lineEnd >= 0 && lineEnd < meta.cursor; nextLine++)
        lineEnd = body.indexOf('\n', lineEnd + 1);
      if (errors.length > 0 || (nextLine > line + 1 && cells.some(holdsRows))) {
        return visit(
          cells,
          line,
          'a quotation mark is not closed: close it, and double any inside a cell.',
        );
      }
      const used = cells.findLastIndex((cell) => cleaned(cell) !== '') + 1;
      const isComment = used === 1 && cells[0].startsWith('#') && !cells[0].includes('\n');
      // The header comes round again where files were joined end to end.
      const isHeader = header.columns.every(
        ({ index, label }) => cleaned(cells[index] ?? '') === label,
      );
      if (used === 0 || isComment || isHeader) return undefined;
      const fix = `put quotation marks round cells that contain ${JSON.stringify(delimiter)}, or name the extra column`;
      return visit(
        cells,
        line,
        used > width ? `the row has ${used} cells but the header has ${width}: ${fix}.` : undefined,
      );
    },
  });
}

const MARKS = ['point', 'comma', 'unknown'] as const;

function markOf(shown: Set<DecimalMark>, otherwise: DecimalMark): DecimalMark {
  if (shown.has('comma')) return shown.has('point') ? 'unknown' : 'comma';
  return shown.has('point') ? 'point' : otherwise;
}

/** A first pass: the one decimal mark that the file's numbers prove, and whether rows hold lists. */
function survey(
  text: string,
  header: Header,
  { byField }: Layout,
): { mark: DecimalMark; hasLists: boolean } {
  const shown = new Set<DecimalMark>();
  const listsIf: Record<DecimalMark, boolean> = { point: false, comma: false, unknown: false };
  forEachLine(text, header, (cells) => {
    for (const [field, columns] of byField) {
      if (field === 'name') continue;
      const isWhole = isListField(field) && columns[0].number === undefined;
      const isCosts = field === 'holdingCosts' || field === 'echelonHoldingCosts';
      for (const { index } of columns) {
        const cell = cleaned(cells[index] ?? '');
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
  const mark = markOf(shown, header.delimiter === ',' ? 'point' : 'unknown');
  return { mark, hasLists: listsIf[mark] };
}

/** A column such as holding_cost_3 beside holding_costs only repeats an entry, and must agree. */
function contradiction(
  cells: string[],
  typed: TypedFields,
  { echoes }: Layout,
): FieldColumn | undefined {
  return echoes.find(({ index, field, number = 1 }) => {
    const entries = String(typed[field])
      .replace(/^[[(]|[\])]$/g, '')
      .split(/[\s;|]+|, /);
    const [echo, entry] = [
      cleaned(cells[index] ?? ''),
      entries[entries.length > 1 ? number - 1 : 0],
    ];
    return !isBlank(echo) && Number(echo.replace(',', '.')) !== Number(entry?.replace(',', '.'));
  });
}

export function csvSource(file: TextFile, context: FieldContext): Source {
  const header = findHeader(file.text);
  if (!header) {
    throw new InputError(
      `${file.name} has no header in its first 100 lines: add a row with demand_rate, ` +
        'lead_times, holding_costs and fill_rate, separated by commas, semicolons or tabs.',
    );
  }
  const layout = layoutOf(header, file, context.needs);
  const { byField, extras } = layout;
  const { mark, hasLists } = survey(file.text, header, layout);
  return {
    hasStageRows: !hasLists && [...extras.keys()].some(isStageLabel),
    forEachRow: (visit) =>
      forEachLine(file.text, header, (cells, line, fault) => {
        const placeAt = (index: number | undefined): string =>
          `${file.name}, line ${line}${index === undefined ? '' : `, column ${index + 1} (${header.labels[index]})`}`;
        if (fault) return context.problems.add(placeAt(undefined), fault);
        const typed = typedFields(cells, byField);
        const echo = contradiction(cells, typed, layout);
        if (echo) {
          const found = `${show(cells[echo.index])} is not entry ${echo.number} of ${show(typed[echo.field])}`;
          return context.problems.add(
            placeAt(echo.index),
            `${found}: make them agree, or keep one column.`,
          );
        }
        const extra = new Map<string, string>();
        for (const [label, index] of extras)
          extra.set(label, unescapedFormula((cells[index] ?? '').trim()));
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
