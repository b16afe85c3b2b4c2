// Statistics in words, with what the budget left open.
import { counted, grouped, percent } from './wording.js';

export interface Rate {
  hits: number;
  mostHits: number;
  count: number;
}

/** A range where some systems are undecided. */
export function rateText({ hits, mostHits, count }: Rate): string {
  return hits === mostHits
    ? percent(hits / count)
    : `${percent(hits / count)} to ${percent(mostHits / count)}`;
}

export function outOf(rate: Rate, noun: string = 'system'): string {
  const { hits, mostHits, count } = rate;
  const some =
    hits === mostHits ? grouped(hits) : `between ${grouped(hits)} and ${grouped(mostHits)}`;
  return `${some} of ${counted(count, noun)} (${rateText(rate)})`;
}

/** Empty if every value is known. */
export function whereKnown({ count, unknown }: { count: number; unknown: number }): string {
  return unknown === 0 ? '' : ` (known for only ${grouped(count)} of ${grouped(count + unknown)})`;
}
