// A system under the names of its flags, as the command line and the explorer's address hold it.
import { fitBehind } from '../../inventory/model/fitted-demand.js';
import { tidy } from '../../inventory/model/numbers.js';
import type { Network } from '../../inventory/model/system.js';
import { type Field, FIELDS, isListField, separated, STAGE_FIELDS } from './fields.js';
import { tightCommaWarning } from './typed-lists.js';
import { mayBeThousands, withoutGroups } from './typed-numbers.js';
import type { TypedFields, TypedRow } from './typed-row.js';

export function flagFor(field: Field): string {
  return separated(field, '-');
}

/** In a flag a comma always separates. */
export function entriesOf(text: string): string[] {
  return text
    .trim()
    .replace(/^(?:\[(.*)\]|c?\((.*)\))$/, '$1$2')
    .trim()
    .split(/\s*,\s*|\s+/);
}

export function rowOfFlags(flags: Record<string, string | undefined>): TypedRow {
  const typed: TypedFields = {};
  for (const field of FIELDS) {
    const text = flags[flagFor(field)];
    if (text === undefined) continue;
    const entries = isListField(field) ? entriesOf(text) : [text];
    typed[field] = entries.length === 1 ? entries[0] : entries;
  }
  return { typed, mark: 'point', placeOf: (field) => `--${flagFor(field)}` };
}

/** --holding-costs 1,200.50 is two stages, which is worth a word unless another flag says so too. */
export function groupWarnings(flags: Record<string, string | undefined>): string[] {
  const lists = STAGE_FIELDS.map(flagFor).filter((flag) => entriesOf(flags[flag] ?? '').length > 1);
  const tight = lists.flatMap((flag) => {
    const list = flags[flag]?.replace(/[[\]]/g, '') ?? '';
    const warning = !withoutGroups(list) && tightCommaWarning(list);
    return warning ? `--${flag} ${warning}` : [];
  });
  if (tight.length > 0) return tight;
  const text = flags[lists[0]] ?? '';
  if (lists.length !== 1 || !(withoutGroups(text) || mayBeThousands(text))) return [];
  const stages = entriesOf(text).length;
  return [
    `--${lists[0]} ${text} was read as ${stages} stages. For one stage, write ${text.replace(/[, ]/g, '')}.`,
  ];
}

/** A fitted law by the two numbers that give it again exactly, in place of all its chances. */
function fitOf(system: Network): Partial<Record<Field, number>> | undefined {
  const fit = fitBehind(system);
  if (!fit) return undefined;
  const { mean, varianceToMean } = fit;
  const demandSd = Number(Math.sqrt(mean * varianceToMean).toPrecision(8));
  const isExact = tidy(demandSd ** 2 / mean) === varianceToMean;
  return { demandMean: mean, ...(isExact ? { demandSd } : { varianceToMean }) };
}

export function flagsOf(system: Network): Record<string, string> {
  const { demandRate, leadTimes, holdingCosts, fillRate, orderSizes, batchSizes } = system;
  const fit = fitOf(system);
  const values = fit
    ? { ...fit, leadTimes, holdingCosts, fillRate, batchSizes }
    : { demandRate, leadTimes, holdingCosts, fillRate, orderSizes, batchSizes };
  return Object.fromEntries(
    Object.entries(values)
      .filter(([, value]) => value !== undefined)
      .map(([field, value]) => [separated(field, '-'), String(value)]),
  );
}

/** The command that replays a system. It holds only numbers, so it is safe in any shell. */
export function commandFor(system: Network, extra: string = ''): string {
  const whole = flagsOf(system);
  // One lead time stands for all, and the holding costs still give the number of stages.
  const short = { ...whole, 'lead-times': String(system.leadTimes[0]) };
  const isShort = new Set(system.leadTimes).size === 1 && groupWarnings(short).length === 0;
  const flags = Object.entries(isShort ? short : whole).map(
    ([name, value]) => `--${name} ${value}`,
  );
  return `serial-bounds solve ${flags.join(' ')} ${extra}`.trim();
}
