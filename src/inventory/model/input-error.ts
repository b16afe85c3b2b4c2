import distance from 'leven';
import { fieldName, type ListEntry, option, phrase, type Subject, type Words } from './phrase.js';

export function atStage(field: string, index: number): ListEntry {
  return { field, counts: 'stage', index };
}

/** Bad input. The message names the field, the value and the fix. */
export class InputError extends Error {
  override readonly name = 'InputError';

  /** The offending property, and the entry in it, let a file reader point at the place. */
  constructor(
    readonly words: Words,
    readonly field?: string,
    readonly entry?: ListEntry,
  ) {
    super(String(words));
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

export function reject(subject: Subject, value: unknown, fix: Words): never {
  const words = phrase`${fieldName(subject)} is ${show(value)}: ${fix}.`;
  if (typeof subject === 'string') throw new InputError(words, subject.split(' ')[0]);
  throw new InputError(words, subject.field, subject);
}

/** What a step returns, or else the bad input that stopped it. */
export function attempted<T>(step: () => T): T | InputError {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

/** Bad input whose words start with the option at fault. */
export function optionError(name: string, fault: Words): InputError {
  return new InputError(phrase`${option(name)} ${fault}`, name);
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
