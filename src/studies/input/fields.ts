// What the columns and keys of a file of systems may be called.
import { show } from '../../inventory/model/input-error.js';
import { firstFew } from '../../common/text/wording.js';

/** Lists with an entry for each stage. */
export const STAGE_FIELDS = [
  'leadTimes',
  'holdingCosts',
  'echelonHoldingCosts',
  'batchSizes',
  'policy',
  'echelonPolicy',
] as const;
export const LIST_FIELDS = [...STAGE_FIELDS, 'orderSizes'] as const;
/** Ways to say how widely demand spreads. Where several are given, the first counts. */
export const SPREAD_FIELDS = ['demandSd', 'demandVariance', 'demandCv', 'varianceToMean'] as const;
export type SpreadField = (typeof SPREAD_FIELDS)[number];
export const FIELDS = [
  'name',
  'demandRate',
  'demandMean',
  ...SPREAD_FIELDS,
  'fillRate',
  'backorderCost',
  'stages',
  ...LIST_FIELDS,
] as const;
export type Field = (typeof FIELDS)[number];

/** Fields whose misspelling would change the answer if it were ignored. */
export const MODEL_FIELDS: readonly Field[] = [
  'demandRate',
  'fillRate',
  'leadTimes',
  'holdingCosts',
  'echelonHoldingCosts',
  'orderSizes',
  'batchSizes',
];

export const NEEDED_COLUMNS = 'demand_rate, lead_times, holding_costs and fill_rate';

const DEVIATION = ['sd', 'std', 'stdev', 'stddev', 'standarddeviation', 'sigma', 'σ'];

function ofDemand(words: string[]): string[] {
  return words.flatMap((word) => [`demand${word}`, `${word}demand`, `${word}ofdemand`]);
}

const OTHER_NAMES: Partial<Record<Field, string[]>> = {
  demandRate: ['lambda', 'λ'],
  demandMean: ofDemand(['mean', 'average', 'avg']),
  demandSd: [...DEVIATION, ...ofDemand([...DEVIATION, 'deviation'])],
  demandVariance: ofDemand(['variance', 'var']),
  demandCv: ofDemand(['cv']),
  varianceToMean: ['variancetomeanratio', 'vmr', 'vtmr'],
  fillRate: ['beta', 'β', 'targetfillrate', 'fillratetarget'],
  holdingCosts: ['localholdingcosts', 'localholdingcost'],
  batchSizes: ['orderquantity', 'orderquantities'],
  backorderCost: ['stockoutcost', 'shortagecost'],
  stages: ['numberofstages', 'numstages'],
};

const SPELLINGS = new Map<string, Field>([
  ...FIELDS.flatMap((field) =>
    [field.toLowerCase(), ...(OTHER_NAMES[field] ?? [])].map((name): [string, Field] => [
      name,
      field,
    ]),
  ),
  ...LIST_FIELDS.map((field): [string, Field] => [field.toLowerCase().replace(/s$/, ''), field]),
]);

export function plainName(label: string): string {
  // Most labels are plain already, and this is asked for each row of a file.
  if (/^[a-z]*$/.test(label)) return label;
  return label
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}

/** The field that a header or key names, in any case and spacing. */
export function fieldNamed(label: string): Field | undefined {
  return SPELLINGS.get(plainName(label));
}

/**
 * Fields that a result does not show as they were given, so their columns are carried beside it.
 * A mean with nothing else said of demand is simply the rate.
 */
export function carriedFields(given: readonly (Field | undefined)[]): Field[] {
  const others: Field[] = ['demandRate', 'orderSizes', ...SPREAD_FIELDS];
  return others.some((field) => given.includes(field)) ? ['demandMean', ...SPREAD_FIELDS] : [];
}

export function isStageLabel(label: string): boolean {
  return /^(?:stage|echelon|node)(?:number|no|id|index)?$/.test(plainName(label));
}

/** Says which chain a row for one stage belongs to. */
export function isChainLabel(label: string): boolean {
  return /^(?:system|chain|network|instance|scenario|item|sku|product)(?:name|id)?$/.test(
    plainName(label),
  );
}

const LINK =
  /^(?:(supplier|predecessor|upstream|parent|previous|source|(?:ships|comes|orders|receives|buys|sourced|made)?from|(?:supplied|fed)by)|successor|downstream|child|next|customer|destination|supplies|feeds|usedin|(?:ships?|feeds|goes|sends|delivers|supplies)(?:to|into))s?(?:stage|node)?(?:id|name|index|indices)?$/;

/** Which way a column points that may name a neighbouring stage. */
export function linkDirection(label: string): 'upstream' | 'downstream' | undefined {
  const match = LINK.exec(plainName(label));
  if (!match) return undefined;
  return match[1] ? 'upstream' : 'downstream';
}

export const PERCENT = /%|\b(?:per ?cent(?:age)?|pct)\b/i;

export function takesPercent(field: Field): boolean {
  return field === 'fillRate' || field === 'demandCv';
}

/** A value with the percent sign that its label gives it. */
export function withPercentOf(label: string, field: Field, text: string): string {
  if (!takesPercent(field) || !PERCENT.test(label)) return text;
  // Under "Fill rate (%)", 95 is clear; 0.95 is far more likely a fraction than 0.95%.
  const percentage = field === 'fillRate' ? /^(?:[1-9]\d|[2-9])[\d.,]*$/ : /^[0.,]*[1-9][\d.,]*$/;
  return percentage.test(text) ? `${text}%` : text;
}

export function isListField(field: Field): boolean {
  return (LIST_FIELDS as readonly Field[]).includes(field);
}

export function separated(field: string, separator: '_' | '-'): string {
  return field.replace(/[A-Z]/g, (letter) => separator + letter.toLowerCase());
}

export const SERVICE_LEVEL_NOTE =
  'the target here is a fill rate, the fraction of demand served at once from stock, not a cycle service level, the chance of no stockout in a replenishment cycle';

const OTHER_MODELS: [RegExp, string][] = [
  [
    /^leadtime.*(?:sd|std|dev|var|sigma|cv)/,
    'lead times here are fixed, and random ones would need more stock',
  ],
  [
    /std|deviation|variance|sigma|(?<!u)sd$|^cv$|demand(?:sd|cv|var)|(?:sd|cv|var)demand/,
    'a wider spread would need more stock. If this is the standard deviation of demand per unit of time, name it demand_sd',
  ],
  [
    /distribution|^dist$|demand(?:type|dist)$/,
    'demand here is Poisson or compound Poisson, and another law would give other levels',
  ],
  [/review/, 'review here is continuous, and a review period would need more stock'],
  [/lostsale/, 'unmet demand waits here, and lost sales would change the fill rate and the stock'],
  [/servicelevel|^csl$/, SERVICE_LEVEL_NOTE],
  [/capacity/, 'stages here have no capacity, and a limit would need more stock'],
  [
    /(?:fixed|setup|order|ordering)cost/,
    'ordering costs do not depend on the policy once batch_sizes are given, so they are left out',
  ],
];

/** What would change if a column that we do not read were taken seriously. */
export function otherModelNote(label: string): string | undefined {
  if (isStageLabel(label))
    return 'each row was read as a system of its own. For the stages of one chain, give one number in each cell, and no lists';
  return OTHER_MODELS.find(([pattern]) => pattern.test(plainName(label)))?.[1];
}

const MOST_NAMED = 20;

/** Labels for a message, without letting a wide file fill the screen. */
export function someOf(labels: readonly string[], shown: (label: string) => string = show): string {
  return firstFew(labels.map(shown), MOST_NAMED);
}

/** The fix where a fill-rate target is needed, and a backorder cost is given instead. */
export const BACKORDER_COST_FIX =
  'add a fill-rate target, or use the backorder cost with serial-bounds solve FILE';

export const NO_TARGET_ADVICE =
  'For a file with no targets, add --fill-rate 0.95 to solve or certify. To sweep it, save solve FILE --fill-rate 0.95 --format csv, and sweep that.';
