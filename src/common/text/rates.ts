// Statistics in words, with what the budget left open.
import { counted, grouped, percent } from './wording.js';

/** A rate over systems, some of which the budget may have left undecided. */
export interface Rate {
  hits: number;
  /** The hits if every undecided system is one. */
  mostHits: number;
  /** Undecided systems count too. */
  count: number;
}

/** A range where some systems are undecided. */
export function rateText({ hits, mostHits, count }: Rate, between: string = ' to '): string {
  return hits === mostHits
    ? percent(hits / count)
    : `${percent(hits / count)}${between}${percent(mostHits / count)}`;
}

/** For a sentence that gives no counts, where "0.0%" would read as never. */
export function rateInWords(rate: Rate): string {
  return rate.mostHits === 0 ? `none of ${grouped(rate.count)}` : rateText(rate);
}

export function outOf(rate: Rate, noun: string = 'system'): string {
  const { hits, mostHits, count } = rate;
  const some =
    hits === mostHits ? grouped(hits) : `between ${grouped(hits)} and ${grouped(mostHits)}`;
  return `${some} of ${counted(count, noun)} (${rateText(rate)})`;
}

/** Empty if every value is known. */
export function whereKnown({ known, unknown }: { known: number; unknown: number }): string {
  return unknown === 0 ? '' : ` (known for only ${grouped(known)} of ${grouped(known + unknown)})`;
}

/** The same for the extra cost of failures, where an undecided system may be no failure at all. */
export function whereFailuresKnown(
  { known, infinite }: { known: number; infinite: number },
  { hits, mostHits }: Rate,
): string {
  const parts = [
    known + infinite < hits &&
      `known for only ${grouped(known + infinite)} of the ${counted(hits, 'proven failure')}`,
    hits < mostHits && `failure is undecided in ${counted(mostHits - hits, 'more system')}`,
  ].filter((part) => part !== false);
  return parts.length > 0 ? ` (${parts.join('; ')})` : '';
}
