// Puts the rows of one chain in order, upstream first.
import { InputError, show } from '../../../inventory/model/input-error.js';
import { option, phrase } from '../../../inventory/model/phrase.js';
import { isStageLabel, plainName, someOf } from '../fields.js';
import { ifSound } from '../problems.js';
import type { SourceRow } from '../source.js';
import { fallsThroughout } from '../system-fields.js';
import { isGiven, parseNumber } from '../typed-numbers.js';
import type { FieldContext } from '../typed-row.js';
import { labelsUsedBy, linkedOrder, linksAmong, nameOfStage, unreadLinkLabels } from './links.js';

export interface OrderedStages {
  rows: SourceRow[];
  /** The columns that link the stages, if any do. */
  linkLabels: string[];
}

function stageLabelOf({ extra }: SourceRow): string {
  return [...extra.keys()].find(isStageLabel) ?? 'stage';
}

export function stageText(row: SourceRow): string {
  return row.extra.get(stageLabelOf(row)) ?? '';
}

function placeOfStage(row: SourceRow): string {
  return row.placeOfExtra(stageLabelOf(row));
}

function placeOfDemand(row: SourceRow): string {
  return row.placeOf(row.typed.demandRate ? 'demandRate' : 'demandMean');
}

/** "Stage 2" as its stem and its number. The number is NaN for a mere name. */
function numberedStage(row: SourceRow): { row: SourceRow; stem?: string; number: number } {
  const [, word, digits] = /^([\p{L}\s#_=]*)(\d+)(?:[.,]0+)?$/u.exec(stageText(row)) ?? [];
  const stem =
    word === undefined ? undefined : plainName(word).replace(/^(?:stage|node|echelon)$/, '');
  return { row, stem, number: Number(digits) };
}

function hasCostsInOrder(rows: SourceRow[]): boolean {
  const costs = rows.map(costOf);
  return fallsThroughout(costs) || fallsThroughout(costs.toReversed());
}

/** "DC 2" above "Plant 1" are names, unless only their digits put the holding costs in order. */
function rowsOrDigits(
  rows: SourceRow[],
  byDigits: SourceRow[],
  warn: FieldContext['warn'],
): SourceRow[] {
  const place = placeOfStage(rows[0]);
  const digitOrder = `the order ${someOf(byDigits.map(stageText))}`;
  if (hasCostsInOrder(byDigits) && !hasCostsInOrder(rows)) {
    warn(
      `${place}: the digits and the holding costs both give ${digitOrder}, so that was taken. For the order of the rows, leave out the digits.`,
      'digits as numbers',
    );
    return byDigits;
  }
  warn(
    `${place}: the digits were taken as parts of names, so stages are taken in the order of the rows. For ${digitOrder}, give the numbers alone.`,
    'digits in names',
  );
  return rows;
}

/** By stage number, where the names share one stem. Mere names keep the file's order. */
function byNumber(rows: SourceRow[], { warn }: FieldContext): SourceRow[] {
  const stages = rows.map(numberedStage);
  const sorted = stages.toSorted((a, b) => a.number - b.number);
  const first = Math.min(1, sorted[0].number);
  const wrong =
    stages.find(({ number }) => Number.isNaN(number)) ??
    sorted.find(({ number }, i) => number !== first + i);
  const sharesOneStem = stages.every(({ stem }) => stem !== undefined && stem === stages[0].stem);
  if (!wrong) {
    const inOrder = sorted.map(({ row }) => row);
    if (sharesOneStem || inOrder.every((row, j) => row === rows[j])) return inOrder;
    return rowsOrDigits(rows, inOrder, warn);
  }

  // "Plant 7" and "DC 2" are names, but "Stage 1" and "Stage 3" have a stage missing.
  const texts = rows.map(stageText);
  const areNames =
    texts.every((text) => /[^\d\s.,+-]/.test(text)) && new Set(texts).size === rows.length;
  if (!areNames || sharesOneStem) {
    throw new InputError(
      `${placeOfStage(wrong.row)}: stage is ${show(stageText(wrong.row) || undefined)}: number each chain's stages 1, 2, 3, ... once each, and tell chains apart in a column named system.`,
    );
  }
  warn(
    `${placeOfStage(rows[0])}: stages have names but no numbers, so they are taken in the order of the rows.`,
    'named stages',
  );
  return rows;
}

/** The one stage that has demand. Nothing if all have, or none. */
function stageWithDemand(rows: SourceRow[]): SourceRow | undefined {
  const demanding = rows.filter(
    ({ typed }) => isGiven(typed.demandRate) || isGiven(typed.demandMean),
  );
  if (demanding.length === 0 || demanding.length === rows.length) return undefined;
  const [row] = demanding;
  if (demanding.length === 1 && (row === rows[0] || row === rows.at(-1))) return row;
  throw new InputError(
    `${placeOfDemand(row)}: demand is given at some stages only: give it at the customer's end alone, or the same at every stage.`,
  );
}

function costOf({ typed, mark }: SourceRow): number {
  return ifSound(() => parseNumber('holdingCosts', String(typed.holdingCosts), mark)) ?? NaN;
}

/**
 * Demand at the other end than was declared turns the chain round, unless costs would then fall all
 * the way: people also put a chain's demand in its first row. So wherever costs do fall, the order
 * is the declared one, and the advice to switch --customer-first works.
 */
function oriented(rows: SourceRow[], { customerFirst, warn }: FieldContext): SourceRow[] {
  const declared = customerFirst ? rows.toReversed() : rows;
  const demanding = stageWithDemand(declared);
  if (demanding !== declared[0]) return declared;
  const turned = declared.toReversed();
  const [end, otherEnd] = customerFirst ? ['last', 'first'] : ['first', 'last'];
  const found = `${placeOfDemand(demanding)}: only the ${end} stage has demand`;
  if (fallsThroughout(turned.map(costOf))) {
    const flag = phrase`${customerFirst ? 'leave out' : 'add'} ${option('customerFirst')}`;
    warn(
      phrase`${found}, but holding costs rise from it, so it is taken as upstream. If it is the customer's, ${flag}.`,
      'upstream end',
    );
    return declared;
  }
  warn(
    `${found}, so it is taken as the customer's. Results run upstream first. If it is upstream, move the demand to the ${otherEnd} stage.`,
    'customer end',
  );
  return turned;
}

export function orderedStages(unordered: SourceRow[], context: FieldContext): OrderedStages {
  const links = linksAmong(unordered);
  if (links.length === 0) {
    for (const label of unreadLinkLabels(unordered))
      context.warn(
        `${unordered[0].placeOfExtra(label)}: ${show(label)} seems to name other stages, but was not read, so the rows are taken as one chain. If it links them, rename it supplier or successor.`,
        `unread link ${label}`,
      );
    return { rows: oriented(byNumber(unordered, context), context), linkLabels: [] };
  }
  const rows = linkedOrder(unordered, links);
  if (stageWithDemand(rows) === rows[0]) {
    const found = `stage ${nameOfStage(rows[0])} has the demand, but ${show(links[0].label)} puts it furthest upstream`;
    const fix = `move the demand to stage ${nameOfStage(rows[rows.length - 1])}, or name the column for the way that it points: supplier or successor`;
    throw new InputError(`${placeOfDemand(rows[0])}: ${found}: ${fix}.`);
  }
  return { rows, linkLabels: labelsUsedBy(links) };
}
