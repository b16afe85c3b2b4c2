import distance from 'leven';

/** Bad input. The message names the field, the value and the fix. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** @param field The offending property, which lets a file reader point at the place. */
  constructor(
    message: string,
    readonly field?: string,
  ) {
    super(message);
  }
}

/** A user's value as it should appear in a message: short, and with control characters escaped. */
export function show(value: unknown): string {
  if (value === undefined) return 'missing';
  if (Array.isArray(value)) return value.length === 0 ? 'an empty list' : 'a list';
  if (typeof value === 'object' && value !== null) return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 60 ? `${value.slice(0, 57)}...` : value);
}

export function reject(field: string, value: unknown, fix: string): never {
  throw new InputError(`${field} is ${show(value)}: ${fix}.`, field.split(' ')[0]);
}

/** The known name that `name` probably misspells. */
export function nearestName(name: string, known: readonly string[]): string | undefined {
  const plain = (text: string): string => text.toLowerCase().replace(/[^a-z0-9]/g, '');
  const typed = plain(name).slice(0, 100);
  const distances = known.map((candidate) => distance(typed, plain(candidate)));
  const least = Math.min(...distances);
  const nearest = known[distances.indexOf(least)];
  return least <= (plain(nearest).length + 1) / 3 ? nearest : undefined;
}

/** The fix for an unknown name: the nearest known one, or else all of them. */
export function suggest(name: unknown, known: readonly string[]): string {
  const nearest = nearestName(String(name), known);
  return nearest ? `did you mean ${nearest}?` : `use one of ${known.join(', ')}.`;
}

export function checkChoice<T extends string>(field: string, value: T, known: readonly T[]): T {
  if (known.includes(value)) return value;
  throw new InputError(`${field} is ${show(value)}: ${suggest(value, known)}`, field);
}

export function checkOptionNames(options: object, known: readonly string[]): void {
  if (typeof options !== 'object' || options === null) {
    reject('options', options, `give an object with any of ${known.join(', ')}`);
  }
  for (const name of Object.keys(options)) checkChoice('an option', name, known);
}
