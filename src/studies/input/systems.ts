// Reads a file of systems in any format and layout.
import { InputError, show } from '../../inventory/model/input-error.js';
import { counted } from '../../common/text/wording.js';
import { option, phrase, type Words } from '../../inventory/model/phrase.js';
import { isOwnOutput } from '../rows/column-names.js';
import { answerColumn, type Answers, answersIn } from './answers.js';
import { BACKORDER_COST_FIX, otherModelNote, separated, someOf, SPREAD_FIELDS } from './fields.js';
import { Gaps, STAGE_COLUMN_FIX } from './gaps.js';
import type { SystemsInput } from './open.js';
import { Problems } from './problems.js';
import type { SourceRow } from './source.js';
import { forEachJoined } from './stages/chains.js';
import {
  looksReversed,
  type NamedSystem,
  reversedWarning,
  toSystem,
  unusedFields,
} from './system-fields.js';
import { fieldColumns } from './tables/header.js';
import type { FieldContext } from './typed-row.js';
import { heapRoom } from './document.js';

export interface ReadOptions {
  needs: FieldContext['needs'];
  customerFirst?: boolean;
  /** Other columns are handed on, and answers among them read, instead of being ignored. */
  keepsColumns?: boolean;
  /** A sweep's `cell` and `instance` are handed on, so that results can be joined to its rows. */
  keepsKeys?: boolean;
}

export interface ReadSystem extends NamedSystem {
  columns?: Map<string, string>;
  answers?: Answers;
}

/** One warning for all columns that play no part, with what those of another model would change. */
function unreadWarning(labels: readonly string[], keepsColumns: boolean): string | undefined {
  const isOurs = labels.includes('unproven') || labels.includes('pipeline_cost');
  const foreign = labels.filter((label) => !(isOurs && isOwnOutput(label)));
  const named = keepsColumns
    ? foreign.filter((label) => otherModelNote(label) || label === 'backorder_cost')
    : foreign;
  if (named.length === 0) return undefined;
  const notes = named.flatMap((label) =>
    otherModelNote(label) ? `${show(label)}: ${otherModelNote(label)}.` : [],
  );
  if (named.some(answerColumn))
    notes.push('sweep scores columns named NAME_bound and NAME_policy.');
  const fate = keepsColumns ? 'are carried along, but play no part' : 'were ignored';
  return [`these columns or keys ${fate}: ${someOf(named)}.`, ...notes].join(' ');
}

/** A deviation that is missing in one row would leave that system short of stock without a word. */
function warnOfBlankSpread(
  { typed, readExtras = [], placeOfExtra }: SourceRow,
  { warn }: FieldContext,
): void {
  if (readExtras.length === 0 || typed.orderSizes || SPREAD_FIELDS.some((field) => typed[field]))
    return;
  const column = fieldColumns(readExtras).find(({ field }) =>
    SPREAD_FIELDS.some((spread) => spread === field),
  );
  if (column)
    warn(
      `${placeOfExtra(column.label)}: there is no value, so demand is taken as Poisson.`,
      'blank spread',
    );
}

const SWEEP_KEYS = ['cell', 'instance'];

function takeKeys({ extra }: SourceRow): NamedSystem['keys'] {
  const keys = SWEEP_KEYS.filter((label) => extra.has(label)).map((label) => [
    label,
    extra.get(label),
  ]);
  for (const label of SWEEP_KEYS) extra.delete(label);
  return keys.length > 0 ? Object.fromEntries(keys) : undefined;
}

/** Hands over each sound system as it is read, and then throws for all the bad ones together. */
export function forEachSystem(
  input: SystemsInput,
  options: ReadOptions,
  visit: (entry: ReadSystem) => void,
): void {
  const { needs, customerFirst = false, keepsColumns = false, keepsKeys = false } = options;
  const warnings = new Map<string, { first: Words; others: number }>();
  const problems = new Problems();
  const context: FieldContext = {
    needs,
    customerFirst,
    problems,
    warn(message, kind) {
      const known = warnings.get(kind);
      if (known) known.others++;
      else warnings.set(kind, { first: message, others: 0 });
    },
  };
  const unused = unusedFields(needs);
  const source = input.sourceFor(context);

  const labels = new Set<string>();
  let count = 0;
  let lone = 0;
  const gaps = new Gaps(needs);
  const take = (row: SourceRow): void => {
    gaps.add(row);
    if (
      needs === 'target' &&
      row.typed.fillRate === undefined &&
      row.typed.backorderCost !== undefined
    ) {
      problems.add(row.placeOf('backorderCost'), `there is no fillRate: ${BACKORDER_COST_FIX}.`);
      return;
    }
    for (const field of unused) {
      const text = row.typed[field];
      if (text === undefined) continue;
      row.extra.set(separated(field, '_'), [text].flat().join(' '));
      row.typed[field] = undefined;
    }
    const keys = keepsKeys ? takeKeys(row) : undefined;
    for (const label of row.extra.keys()) if (!row.readExtras?.includes(label)) labels.add(label);
    const rowContext = row.isOriented ? { ...context, customerFirst: false } : context;
    const entry = toSystem(row, rowContext);
    if (!entry) return;
    if (keys) entry.keys = keys;
    count++;
    warnOfBlankSpread(row, context);
    const stages = entry.system.leadTimes.length;
    if (stages === 1 && !row.isOriented && row.typed.stages === undefined) lone++;
    if (looksReversed(entry.system)) {
      const system = entry.name ? show(entry.name) : `system ${count}`;
      context.warn(
        phrase`in ${system}, ${reversedWarning(customerFirst, row.orderedBy)}`,
        `reversed by ${row.orderedBy}`,
      );
    }
    if (customerFirst && row.orderedBy)
      context.warn(
        phrase`${option('customerFirst')} was not applied, since the order is that of ${row.orderedBy}.`,
        'ordered',
      );
    visit(
      keepsColumns
        ? { ...entry, columns: row.extra, answers: answersIn(row, stages, rowContext) }
        : entry,
    );
  };
  forEachJoined(source, context, take);
  problems.throwIfAny(gaps.advice());
  if (count === 0) throw new InputError(`${input.name} holds no systems: add at least one.`);

  for (const { first, others } of warnings.values())
    input.warn(
      others > 0 ? phrase`${first} Likewise for ${counted(others, 'other system')}.` : first,
    );
  const unread = unreadWarning([...labels], keepsColumns);
  if (unread) input.warn(`${input.name}: ${unread}`);
  if (count > 1 && lone === count) {
    input.warn(
      `${input.name} was read as ${counted(count, 'system')} of one stage each. To make them one chain, ${STAGE_COLUMN_FIX}.`,
    );
  }
}

/** This estimate has room to spare. */
const BYTES_PER_SYSTEM = 900;

export function parseSystems(input: SystemsInput, options: ReadOptions): ReadSystem[] {
  const systems: ReadSystem[] = [];
  let room = heapRoom();
  forEachSystem(input, options, (entry) => {
    systems.push(entry);
    const { leadTimes, orderSizes = [] } = entry.system;
    room -= BYTES_PER_SYSTEM + 40 * leadTimes.length + 12 * orderSizes.length;
    if (room < 0)
      throw new InputError(
        `${input.name} has too many systems to hold in the memory that Node has here: use sweep, which holds few at a time, or split the file.`,
      );
  });
  return systems;
}
