// A system under the names of its flags, as the command line and the explorer's address hold it.
import type { Network } from '../model/system.js';
import { type Field, FIELDS, isListField, separated } from './fields.js';
import type { TypedFields, TypedRow } from './system-fields.js';

export function flagFor(field: Field): string {
  return separated(field, '-');
}

/** In a flag a comma always separates. */
export function entriesOf(text: string): string[] {
  return text
    .trim()
    .replace(/^\[(.*)\]$/, '$1')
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

export function flagsOf(system: Network): Record<string, string> {
  const fields = [
    'demandRate',
    'leadTimes',
    'holdingCosts',
    'fillRate',
    'orderSizes',
    'batchSizes',
  ] as const;
  return Object.fromEntries(
    fields.flatMap((field) =>
      system[field] === undefined ? [] : [[flagFor(field), String(system[field])]],
    ),
  );
}

/** The command that replays a system. It holds only numbers, so it is safe in any shell. */
export function commandFor(system: Network, extra: string = ''): string {
  const flags = Object.entries(flagsOf(system)).map(([name, value]) => `--${name} ${value}`);
  return `serial-bounds solve ${flags.join(' ')} ${extra}`.trim();
}
