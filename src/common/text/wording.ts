// Numbers as a reader wants them. The same in every locale, so that output repeats.

/** A hair further from zero, so that 6.35 counts as the half that it stands for. */
function pastTheHalf(value: number): number {
  return value * (1 + 1e-14);
}

/** The one rule for rounding: by the decimal value, and with halves away from zero. */
export function fixed(value: number, decimals: number): string {
  // With so many digits, the hair would show.
  return (Math.abs(value) * 10 ** decimals < 1e12 ? pastTheHalf(value) : value).toFixed(decimals);
}

/** The same, to a few significant digits. */
export function significant(value: number, digits: number): string {
  return pastTheHalf(value).toPrecision(digits);
}

export function percent(fraction: number, decimals: number = 1): string {
  const text = fixed(100 * fraction, decimals);
  // Nearly all must not read as all, nor a small gap as none.
  if (Number(text) === 100 && fraction < 1 - 1e-9)
    return `${Number(fixed(100 * fraction, Math.ceil(-Math.log10(1 - fraction)) - 2))}%`;
  return `${Number(text) === 0 && fraction !== 0 ? Number(significant(100 * fraction, 1)) : text}%`;
}

export function grouped(count: number): string {
  return String(count).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Five significant digits, without an exponent for ordinary sizes. */
export function fiveDigits(value: number): string {
  if (value === Infinity) return '∞';
  return Math.abs(value) >= 1e5 && Math.abs(value) < 1e15 ? fixed(value, 0) : significant(value, 5);
}

export function levels(values: readonly number[]): string {
  return `(${values.join(', ').replaceAll('Infinity', '∞')})`;
}

export function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 360_000
    ? `${fixed(seconds / 3600, 1)} h`
    : `${Math.round(seconds / 86_400)} days`;
}

/** As a person would type it: 4e9. */
export function scientific(value: number): string {
  return value.toExponential().replace('+', '');
}

/** Enough decimals to tell a fill rate from 100%. */
export function fillRateText(fillRate: number): string {
  const needed = fillRate < 1 ? Math.ceil(-Math.log10(1 - fillRate)) : 0;
  return percent(fillRate, Math.min(8, Math.max(3, needed)));
}

/**
 * A value and the ends of an interval, with digits enough that a miss does not look like a hit.
 * @param text Formats a number with so many digits more than usual.
 */
export function besideInterval(
  value: number,
  { low, high }: { low: number; high: number },
  text: (value: number, moreDigits: number) => string,
): string[] {
  const missed = value < low ? low : high;
  const isMiss = value < low || value > high;
  let more = 0;
  if (isMiss) while (more < 9 && text(value, more) === text(missed, more)) more++;
  return [value, low, high].map((one) => text(one, more));
}

/** Keeps "β = 0.9" on one line, with spaces that do not break. */
export function unbroken(text: string): string {
  return text.replace(/ = (?=[\d(])/g, '\u00a0=\u00a0');
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "a, b and c". Items that hold commas take semicolons instead. */
export function inWords(items: readonly string[], separator: ',' | ';' = ','): string {
  if (separator === ';' || items.length < 2) return items.join('; ');
  return `${items.slice(0, -1).join(', ')} and ${items[items.length - 1]}`;
}

/** Indented. JSON has no infinite number, so that is spelt out. */
export function jsonText(value: unknown): string {
  const spelt = (_: string, part: unknown): unknown =>
    part === Infinity || part === -Infinity ? String(part) : part;
  return `${JSON.stringify(value, spelt, 2)}\n`;
}

/** Sentences, without those that do not apply. */
export function sentences(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join(' ');
}

/** The first few, so that a long list does not fill the screen. */
export function firstFew(items: readonly string[], most: number): string {
  const more = items.length > most ? ` and ${items.length - most} more` : '';
  return items.slice(0, most).join(', ') + more;
}
