// The values by which rows are grouped.

/** A value of a key. It is empty where the row has none. */
export type Level = number | string;

/** The number that a level spells, if any. A leading zero marks a name, such as the part 007. */
export function numberIn(level: Level): number | undefined {
  if (typeof level === 'number') return level;
  const isNumber = /^[+-]?(?:(?:0|[1-9]\d{0,14})(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(level);
  return isNumber && Number.isFinite(Number(level)) ? Number(level) : undefined;
}

/** A user's text is a number only if that prints the same, so that 1.1 and 1.10 stay two names. */
export function levelAsWritten(text: string): Level {
  const number = numberIn(text);
  return number !== undefined && String(number) === text ? number : text;
}

/** Each once: numbers ascend, then texts keep their order, and the empty level is last. */
export function sortedLevels(levels: readonly Level[]): Level[] {
  const all = [...new Set(levels)];
  return [
    ...all
      .filter((level) => numberIn(level) !== undefined)
      .toSorted((a, b) => Number(a) - Number(b)),
    ...all.filter((level) => numberIn(level) === undefined && level !== ''),
    ...all.filter((level) => level === ''),
  ];
}

/** Empty, or what R, pandas, spreadsheets and papers write for that. */
export function isBlank(text: string): boolean {
  return text === '' || /^(?:NA|<NA>|NaN|None|NULL|#?N\/A|[-–—])$/i.test(text);
}

/** A cell, or a value that a user typed, in the form in which the two are compared. */
export function levelIn(text: string): Level {
  if (/^(?:true|false)$/i.test(text)) return text.toLowerCase();
  if (/^-?inf(?:inity)?$/i.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return levelAsWritten(text);
}

/** A user's cell as a number, with a flag as 0 or 1. Null if it is missing, and nothing if it is text. */
export function usersValue(text: string): number | null | undefined {
  if (isBlank(text)) return null;
  const level = levelIn(text);
  return level === 'true' || level === 'false' ? Number(level === 'true') : numberIn(level);
}

export type UsersType = 'number' | 'flag' | 'text';

/** The type of a user's column, once it has this cell too. It has none while all are missing. */
export function usersType(type: UsersType | undefined, cell: string): UsersType | undefined {
  if (isBlank(cell)) return type;
  if (usersValue(cell) === undefined) return 'text';
  const own = ['true', 'false'].includes(cell.toLowerCase()) ? 'flag' : 'number';
  return type === undefined || type === own ? own : 'text';
}
