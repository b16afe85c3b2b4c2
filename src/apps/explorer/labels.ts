// What the form calls each field. Messages use these words, and not the names in code.
import { capitalised } from '../../common/text/wording.js';

export const LABELS = {
  demandRate: 'Demand rate',
  fillRate: 'Fill-rate target',
  varianceToMean: 'Variance-to-mean ratio',
  orderSizes: 'Order sizes',
  leadTimes: 'Lead time',
  holdingCosts: 'Holding cost',
  batchSizes: 'Batch size',
};

/** A message speaks of order sizes as of one thing. */
const IN_A_SENTENCE: Record<string, string> = {
  ...LABELS,
  orderSizes: 'List of order sizes',
  // Only an address can hold these.
  demandMean: 'Mean demand',
  demandSd: 'Deviation of demand',
  demandVariance: 'Variance of demand',
  demandCv: 'Coefficient of variation',
  echelonHoldingCosts: 'Echelon holding cost',
};
const FIELD = new RegExp(`\\b(?:${Object.keys(IN_A_SENTENCE).join('|')})\\b`, 'g');
const QUOTED = /("(?:[^"\\]|\\.)*")/;

function reworded(text: string): string {
  return text
    .replace(/(?<=leadTimes|holdingCosts|batchSizes) entry /g, ' at stage ')
    .replace(FIELD, (field) => `the ${IN_A_SENTENCE[field].toLowerCase()}`)
    .replaceAll('whose the ', 'whose ');
}

/** A message of the command line, for the form. What it quotes from the user stays as typed. */
export function inLabels(message: string): string {
  const worded = message
    .split(QUOTED)
    .map((part) => (part.startsWith('"') ? part : reworded(part)))
    .join('');
  return capitalised(worded);
}
