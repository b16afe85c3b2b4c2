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
