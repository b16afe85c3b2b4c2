// Numbers as a reader wants them. The same in every locale, so that output repeats.

export function percent(share: number, decimals: number = 1): string {
  const text = (100 * share).toFixed(decimals);
  // A small gap must not read as none.
  return `${Number(text) === 0 && share !== 0 ? Number((100 * share).toPrecision(1)) : text}%`;
}

export function grouped(count: number): string {
  return String(count).replace(/^\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','));
}

export function counted(count: number, noun: string): string {
  return `${grouped(count)} ${noun}${count === 1 ? '' : 's'}`;
}

/** Five significant digits, without an exponent for ordinary sizes. */
export function figure(value: number): string {
  return Math.abs(value) >= 1e5 && Math.abs(value) < 1e15 ? value.toFixed(0) : value.toPrecision(5);
}

export function levels(values: readonly number[]): string {
  return `(${values.join(', ')})`;
}

export function duration(seconds: number): string {
  if (seconds < 100) return `${Math.ceil(seconds)} s`;
  if (seconds < 6000) return `${Math.round(seconds / 60)} min`;
  return seconds < 360_000
    ? `${(seconds / 3600).toFixed(1)} h`
    : `${Math.round(seconds / 86_400)} days`;
}

/** As a person would type it: 4e9. */
export function scientific(value: number): string {
  return value.toExponential().replace('+', '');
}
