// Whether the rows of a data frame are the stages of one chain, and in what order.
import { isMapping, type Mapping } from '../document.js';
import { type Field, isStageLabel, linkDirection, someOf } from '../fields.js';
import { chainWarning } from '../source.js';
import { fieldColumns } from '../tables/header.js';
import { isSurelyList } from '../typed-lists.js';
import { isGiven } from '../typed-numbers.js';
import type { FieldContext } from '../typed-row.js';
import { type Entry, type FrameRow, isAbsent, labelsOf } from './entry.js';

type Row = Entry<Mapping>;
type Warn = FieldContext['warn'];

/** For each row, what it gives under any of these fields. */
function textsOf(rows: readonly Row[], ...fields: Field[]): string[] {
  const columns = fieldColumns(labelsOf(rows)).filter(({ field }) => fields.includes(field));
  return rows.map(({ value }) => {
    const given = columns.map(({ label }) => value[label]).find((cell) => !isAbsent(cell));
    return [given ?? ''].flat().join('|');
  });
}

function demandsOf(rows: readonly Row[]): string[] {
  return textsOf(rows, 'demandRate', 'demandMean');
}

/** Several rows that hold no lists, and do not say what they are. */
function mayBeStages(rows: readonly Row[]): boolean {
  const labels = labelsOf(rows);
  const saysWhatItIs =
    labels.some(isStageLabel) ||
    fieldColumns(labels).some(({ field, number }) => field === 'stages' || number !== undefined);
  if (rows.length < 2 || saysWhatItIs) return false;
  const costs = textsOf(rows, 'holdingCosts', 'echelonHoldingCosts');
  return !costs.some((text) => isSurelyList(text, 'point'));
}

function numberedInTurn(rows: readonly Row[]): Row[] {
  return rows.map((row, j) => ({ ...row, value: { stage: j + 1, ...row.value } }));
}

function countsFrom(first: number, rows: readonly FrameRow[]): boolean {
  const sorted = rows.toSorted((a, b) => Number(a.key) - Number(b.key));
  return sorted.every(({ key }, i) => key === String(first + i));
}

function isShuffled(rows: readonly FrameRow[]): boolean {
  return rows.some(({ key }, i) => i > 0 && Number(key) < Number(rows[i - 1].key));
}

function warnOfOrder(rows: readonly FrameRow[], follows: 'file' | 'index', warn: Warn): void {
  const found = `${rows[0].placeOf([])}: the index runs ${someOf(rows.map(({ key }) => key))}`;
  const reading =
    follows === 'file'
      ? "The stages were taken in the file's order. For the order of the index, sort by it"
      : "It was taken for stage numbers. For the file's order, number the rows in that order";
  warn(`${found}. ${reading}.`, 'index');
}

function isOneChain(rows: readonly FrameRow[], warn: Warn): boolean {
  const demands = demandsOf(rows);
  if (!demands.every(isGiven)) return true;
  const targets = textsOf(rows, 'fillRate').filter(isGiven);
  if (new Set(demands).size > 1 || new Set(targets).size > 1) return false;
  if (textsOf(rows, 'fillRate', 'backorderCost').filter(isGiven).length === 1) {
    warn(`${rows[0].placeOf([])}: ${chainWarning('row', 'a target')}`, 'one chain');
    return true;
  }

  // pandas counts rows from 0, and people count stages from 1.
  if (!countsFrom(1, rows)) return false;
  if (!labelsOf(rows).some(linkDirection)) {
    const other = 'For systems of one stage each, number them from 0, or list them one by one';
    warn(
      `${rows[0].placeOf([])}: the keys 1 to ${rows.length} were taken as the stages of one chain. ${other}.`,
      'keys',
    );
  }
  return true;
}

/** Nothing unless the rows are stages that need their index, or their order, as a stage column. */
export function stagesInFrame(rows: readonly FrameRow[], warn: Warn): Entry[] | undefined {
  const labels = labelsOf(rows);
  const isOrderOpen = isShuffled(rows) && !labels.some(linkDirection);
  if (!mayBeStages(rows) || !isOneChain(rows, warn)) {
    const stage = labels.find(isStageLabel);
    if (isOrderOpen && stage && rows.some(({ value }) => !/\d/.test(String(value[stage]))))
      warnOfOrder(rows, 'file', warn);
    return undefined;
  }
  if (isOrderOpen) {
    // An index from 0 is pandas' own and numbers no stages, unless it alone puts demand at an end.
    const demands = demandsOf(rows);
    const hasDemandAtAnEnd = isGiven(demands[0]) || isGiven(demands.at(-1));
    const followsFile = countsFrom(0, rows) && hasDemandAtAnEnd;
    warnOfOrder(rows, followsFile ? 'file' : 'index', warn);
    if (followsFile) return numberedInTurn(rows);
  }
  return rows.map((row) => ({ ...row, value: { stage: row.key, ...row.value } }));
}

/** A plain list is a chain if one of its rows alone has demand, and no row holds a list. */
export function stagesInRecords(entries: readonly Entry[], warn: Warn): Entry[] | undefined {
  const isFlat = (entry: Entry): entry is Row =>
    isMapping(entry.value) &&
    Object.values(entry.value).every((cell) => cell === null || typeof cell !== 'object');
  if (!entries.every(isFlat) || demandsOf(entries).filter(isGiven).length !== 1) return undefined;
  if (!mayBeStages(entries) || labelsOf(entries).some(linkDirection)) return undefined;
  warn(`${entries[0].placeOf([])}: ${chainWarning('row', 'demand')}`, 'one chain');
  return numberedInTurn(entries);
}
