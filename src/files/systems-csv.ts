import Papa from 'papaparse';
import { InputError } from '../model/input-error.js';
import { type Column, columnsByField, findHeader, type Header } from './csv-header.js';
import { unescapedFormula } from './csv-writer.js';
import { Problems } from './problems.js';
import { type Field, type NamedSystem, toSystem, type TypedFields } from './system-fields.js';
import type { TextFile } from './text.js';
import { cleaned, type DecimalMark, markShownBy } from './typed-numbers.js';

interface Row {
  line: number;
  typed: TypedFields;
  /** What is wrong with the row as a whole. */
  fault?: string;
}

function typedFields(cells: string[], byField: Map<Field, Column[]>): TypedFields {
  const typed: TypedFields = {};
  for (const [field, columns] of byField) {
    const texts = columns.map(({ index }) => cleaned(cells[index] ?? ''));
    // Systems with fewer stages leave their last numbered columns empty.
    const used = texts.slice(0, texts.findLastIndex(Boolean) + 1);
    if (used.length === 0) continue;
    typed[field] = columns[0].number === undefined ? used[0] : used;
  }
  const [nameColumn] = byField.get('name') ?? [];
  if (typed.name) typed.name = unescapedFormula(cells[nameColumn.index].trim());
  const [target] = byField.get('fillRate') ?? [];
  // Under "Fill rate (%)", 95 is clear; 0.95 is far more likely a share than 0.95%.
  if (target?.label.includes('%') && /^(?:[1-9]\d|[2-9])[\d.,]*$/.test(String(typed.fillRate))) {
    typed.fillRate += '%';
  }
  return typed;
}

function readRows(text: string, header: Header, byField: Map<Field, Column[]>): Row[] {
  const { delimiter, labels } = header;
  const body = text.slice(header.offset);
  const width = labels.findLastIndex(Boolean) + 1;
  const rows: Row[] = [];
  let nextLine = header.line;
  let lineEnd = body.indexOf('\n');
  Papa.parse<string[]>(body, {
    delimiter,
    newline: '\n',
    step: ({ data: cells, errors, meta }) => {
      const line = nextLine;
      for (; lineEnd >= 0 && lineEnd < meta.cursor; nextLine++)
        lineEnd = body.indexOf('\n', lineEnd + 1);
      const used = cells.findLastIndex((cell) => cleaned(cell) !== '') + 1;
      const isComment = used === 1 && cells[0].startsWith('#');
      // The header comes round again where files were joined end to end.
      const isHeader = header.columns.every(
        ({ index, label }) => cleaned(cells[index] ?? '') === label,
      );
      if (used === 0 || isComment || isHeader) return;
      const row: Row = { line, typed: typedFields(cells, byField) };
      if (errors.length > 0) {
        row.fault = 'a quotation mark is not closed: close it, and double any inside a cell.';
      } else if (used > width) {
        row.fault =
          `the row has ${used} cells but the header has ${width}: put quotation marks round ` +
          `cells that contain ${JSON.stringify(delimiter)}, or name the extra column.`;
      }
      rows.push(row);
    },
  });
  return rows;
}

/** The one decimal mark that the file's own numbers prove. */
function decimalMarkOf(rows: readonly Row[], delimiter: string): DecimalMark {
  const shown = new Set<DecimalMark>();
  for (const { typed } of rows) {
    for (const [field, value] of Object.entries(typed)) {
      if (field === 'name') continue;
      const isSingle = field === 'demandRate' || field === 'fillRate';
      const entries = Array.isArray(value) ? value : isSingle ? [value] : value.split(/[\s;|]+/);
      // A list cell such as "1,2" proves nothing: it may be two numbers.
      const mayBeList =
        !isSingle && entries.length === 1 && !Array.isArray(value) && value.includes(',');
      if (!mayBeList) for (const entry of entries) shown.add(markShownBy(entry));
    }
  }
  if (shown.has('comma')) return shown.has('point') ? 'unknown' : 'comma';
  return shown.has('point') || delimiter === ',' ? 'point' : 'unknown';
}

export function systemsFromCsv(file: TextFile, needsTarget: boolean): NamedSystem[] {
  const header = findHeader(file.text);
  if (!header) {
    throw new InputError(
      `${file.name} has no header in its first 100 lines: add a row with demand_rate, ` +
        'lead_times, holding_costs and fill_rate, separated by commas, semicolons or tabs.',
    );
  }
  const byField = columnsByField(header, file, needsTarget);
  const rows = readRows(file.text, header, byField);
  const mark = decimalMarkOf(rows, header.delimiter);
  const problems = new Problems();
  const systems: NamedSystem[] = [];
  for (const { line, typed, fault } of rows) {
    const placeOf = (field: Field, entry = 0): string => {
      const columns = byField.get(field) ?? byField.get('echelonHoldingCosts') ?? [];
      const { index, label } = columns[entry] ?? columns[0];
      return `${file.name}, line ${line}, column ${index + 1} (${label})`;
    };
    if (fault) problems.add(`${file.name}, line ${line}`, fault);
    const system = fault ? undefined : toSystem(typed, { mark, needsTarget, problems, placeOf });
    if (system) systems.push({ name: typed.name as string | undefined, system });
  }
  problems.throwIfAny();
  return systems;
}
