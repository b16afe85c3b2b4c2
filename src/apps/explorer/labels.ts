// What the form calls each field. Messages use these words, and not the names in code.
import { capitalised } from '../../common/text/wording.js';
import { AS_FLAGS, type Spelling, spelt, type Words } from '../../inventory/model/phrase.js';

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
const IN_A_SENTENCE: Record<string, string | undefined> = {
  ...LABELS,
  orderSizes: 'List of order sizes',
  // Only an address can hold these.
  demandMean: 'Mean demand',
  demandSd: 'Deviation of demand',
  demandVariance: 'Variance of demand',
  demandCv: 'Coefficient of variation',
  echelonHoldingCosts: 'Echelon holding cost',
};

const AS_LABELS: Spelling = {
  ...AS_FLAGS,
  isForm: true,
  field(subject) {
    if (typeof subject === 'string')
      return `the ${IN_A_SENTENCE[subject]?.toLowerCase() ?? subject}`;
    const { field, index } = subject;
    return field === 'orderSizes'
      ? `the chance of size ${index + 1}`
      : `${this.field(field)} at stage ${index + 1}`;
  },
};

export function inLabels(words: Words): string {
  return capitalised(spelt(words, AS_LABELS));
}
