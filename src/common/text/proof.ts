// A certificate as a proof that a referee can read. Mathematics stands between dollar signs, in a
// small part of LaTeX that `plainText` can turn into ordinary text.
import type { Certificate, CertifiedPolicy } from '../../inventory/analyses/certify.js';
import { isShort, meantNumber, simpleFractionNear } from '../../inventory/exact/meant-fraction.js';
import { batchesOf, type System } from '../../inventory/model/system.js';
import { fittedLawLabel } from './settings.js';
import { counted, levels, percent, sentences, significant } from './wording.js';

export interface ProofTable {
  header: string[];
  rows: string[][];
}

export interface Proof {
  claim: string;
  steps: (string | ProofTable)[];
}

/** A longer closed form fits no line, and nobody would check it by hand. */
const LONGEST_FORM = 60;
const DIGITS = 6;

/** Typesets a closed form such as "2171/120 e^-3 + 1 e^-1". */
function formula(form: string): string {
  return form
    .replace(/e\^-(\S+)/g, 'e^{-$1}')
    .replace(/(^|\+ )1 e/g, '$1e')
    .replace(/(^|\+ )(\d+)\/(\d+)/g, '$1\\frac{$2}{$3}');
}

function powerOfTen(text: string): string {
  return text.replace(/e\+?(-?\d+)$/, '\\times 10^{$1}');
}

function approximately(decimal: string): string {
  return `\\approx ${powerOfTen(significant(Number(decimal), DIGITS))}`;
}

function valueCell(form: string, decimal: string): string {
  if (/^0( |$)/.test(form)) return '$0$';
  if (/^\d+$/.test(form)) return `$${form}$`;
  return form.length > LONGEST_FORM
    ? `$${approximately(decimal)}$`
    : `$${formula(form)} ${approximately(decimal)}$`;
}

function percentCell(fraction: number): string {
  return fraction >= 1e-4
    ? percent(fraction)
    : `$${powerOfTen((100 * fraction).toExponential(1))}$%`;
}

function signedCell(decimal: string): string {
  return `$${/^(?:0$|-)/.test(decimal) ? '' : '+'}${powerOfTen(decimal)}$`;
}

function fillRateTable(
  rows: { policy: string; fillRate: string; decimals: { fillRate: string; margin: string } }[],
): ProofTable {
  return {
    header: ['$s$', '$\\beta(s)$', '$\\beta(s) - \\beta$'],
    rows: rows.map(({ policy, fillRate, decimals }) => [
      `$${policy}$`,
      valueCell(fillRate, decimals.fillRate),
      signedCell(decimals.margin),
    ]),
  };
}

function policyFillRates(policies: readonly CertifiedPolicy[]): ProofTable {
  return fillRateTable(policies.map((policy) => ({ ...policy, policy: levels(policy.local) })));
}

function costTable(policies: readonly CertifiedPolicy[]): ProofTable {
  return {
    header: ['$s$', '$C(s)$', '$C(s) - C(s^*)$'],
    rows: policies.map(({ local, cost, decimals }) => [
      `$${levels(local)}$`,
      valueCell(cost, decimals.cost),
      signedCell(decimals.excess),
    ]),
  };
}

/** The very number that the proof is about. */
function inputText(value: number): string {
  const simple = simpleFractionNear(value);
  const meant = meantNumber(value);
  return simple && !isShort(meant) ? `${simple.top}/${simple.bottom}` : powerOfTen(String(meant));
}

function systemText(system: System): string {
  const { demandRate, leadTimes, holdingCosts, fillRate, orderSizes } = system;
  const numbers = (values: readonly number[]): string => `(${values.map(inputText).join(', ')})`;
  const sizesText = (chances: readonly number[]): string => {
    const fitted = fittedLawLabel(chances);
    if (fitted) return `order sizes as the certificate in JSON lists them (${fitted})`;
    return `chances $${numbers(chances)}$ of $1, 2, \\dots$ units in an order`;
  };
  return [
    `orders at the rate $\\lambda = ${inputText(demandRate)}$`,
    ...(orderSizes ? [sizesText(orderSizes)] : []),
    `lead times $L = ${numbers(leadTimes)}$`,
    `holding costs $h = ${numbers(holdingCosts)}$`,
    ...(hasBatches(system) ? [`batch sizes $Q = ${levels(batchesOf(system))}$`] : []),
    `and the fill-rate target $\\beta = ${fillRate}$`,
  ].join(', ');
}

function hasBatches(system: System): boolean {
  return batchesOf(system)[0] > 1;
}

function definitions(system: System): string {
  const law = system.orderSizes ? 'compound Poisson' : 'Poisson';
  const lag =
    ', plus an independent lag that is uniform on the multiples of $Q_{j+1}$ below $Q_j$, where $Q_{J+1} = 1$';
  const fillRate = system.orderSizes
    ? 'E[\\min(X, I_J)] / E[X]$, for the order size $X$'
    : 'P(I_J > 0)$';
  return sentences(
    hasBatches(system) &&
      'Stage $j$ orders whole batches under an echelon $(R, nQ)$ policy with $R_j = s_j + \\dots + s_J - Q_j$, as in Chen (2000). Its position is then uniform over a batch, which acts as a lag on demand.',
    `Let $D_j$ be the ${law} demand during $L_j$${hasBatches(system) ? lag : ''}.`,
    'From $B_0 = 0$, local levels $s$ leave the backorders $B_j = (B_{j-1} + D_j - s_j)^+$ and the stock $I_j = (s_j - B_{j-1} - D_j)^+$.',
    `The cost is $C(s) = \\sum_j h_j E[I_j]$, and the fill rate is $\\beta(s) = ${fillRate}.`,
    'Both are finite sums, since only finitely many demands leave stock.',
    'Adding a unit at any stage raises the cost. Adding a unit, or moving one downstream, never lowers the fill rate.',
  );
}

function boundSteps({ boundSteps: steps, bound, system }: Certificate): Proof['steps'] {
  if (steps.length === 0) return ['The value of the bound is taken as given.'];
  const stages = system.leadTimes.length;
  const between = stages > 4 ? ['0', '\\dots', '0'] : Array.from({ length: stages - 2 }, () => '0');
  const rows = steps.map((step) => ({
    ...step,
    policy: `(${[...(stages > 1 ? [step.first ?? '\\infty'] : []), ...between, step.last].join(', ')})`,
  }));
  const { first, last } = steps[steps.length - 1];
  let conclusion = `and stage 1 then needs ${first}, so it is ${bound}`;
  if (stages === 1) conclusion = 'which is all that it allows';
  else if (bound === null)
    conclusion = 'which only ties the target, so no finite stock at stage 1 will do';
  const supply = stages > 1 ? 'With ample stock at stage 1 and none between, the' : 'The';
  return [
    `The original bound follows from the fill rates below. ${supply} last stage needs ${counted(last, 'unit')}, ${conclusion}.`,
    fillRateTable(rows),
  ];
}

function optimumSteps({ optimum, fails, bestWithin }: Certificate): Proof['steps'] {
  const isPrinted = optimum.cost.length <= LONGEST_FORM;
  const form = isPrinted ? `= ${formula(optimum.cost)} ` : '';
  const rival = fails && bestWithin ? [bestWithin] : [];
  return [
    sentences(
      `The policy $s^* = ${levels(optimum.local)}$ costs $C(s^*) ${form}${approximately(optimum.decimals.cost)}$, and meets the target.`,
      ...rival.map(({ local }) => `So does $${levels(local)}$.`),
    ),
    policyFillRates([optimum, ...rival]),
  ];
}

function failureSteps({ bound, infeasible, feasible }: Certificate): Proof['steps'] {
  const within = `of at most ${counted(bound ?? 0, 'unit')}`;
  const missing = [
    'The following policies miss the target. So does any that comes from one of them by removing units or moving them upstream.',
    policyFillRates(infeasible),
  ];
  if (feasible.length === 0) return [...missing, `That is every policy ${within}.`];
  return [
    ...missing,
    `Every other policy ${within} is one of the following, perhaps with units added, and so costs more than $s^*$.`,
    costTable(feasible),
  ];
}

function successSteps({ feasible }: Certificate): Proof['steps'] {
  return [
    'Every feasible policy is a candidate of the procedure of Boyaci, Gallego, Shang and Song (2003), perhaps with units added. We ran it in exact arithmetic. The following are the candidates that can spare no unit, and none costs less than $s^*$.',
    costTable(feasible),
  ];
}

function claimOf(
  { system, bound, fails, optimum, bestWithin, extraCost }: Certificate,
  name: string,
): string {
  const subject = `${name} ${bound === null ? 'is infinite' : `allows ${counted(bound, 'unit')}`}`;
  const best = `$s^* = ${levels(optimum.local)}$, which holds ${optimum.totalStock}`;
  let verdict = `It admits the optimum ${best}.`;
  if (fails && bestWithin) {
    verdict = `It cuts off the optimum ${best}. The best policy within it, $${levels(bestWithin.local)}$, costs ${percentCell(extraCost ?? 0)} more.`;
  } else if (fails) {
    verdict = `It cuts off every feasible policy, and so the optimum ${best}.`;
  }
  return `Take a serial chain with ${systemText(system)}. Lists run upstream first. There ${subject}. ${verdict}`;
}

/** @param name Such as "the original bound". It must hold no dollar sign. */
export function proofOf(certificate: Certificate, name: string): Proof {
  const { system, fails, optimum, feasible, infeasible } = certificate;
  const forms = [
    optimum.fillRate,
    optimum.cost,
    ...feasible.map(({ cost }) => cost),
    ...[...infeasible, ...certificate.boundSteps].map(({ fillRate }) => fillRate),
  ];
  return {
    claim: claimOf(certificate, name),
    steps: [
      definitions(system),
      ...boundSteps(certificate),
      ...optimumSteps(certificate),
      ...(fails ? failureSteps(certificate) : successSteps(certificate)),
      sentences(
        fails &&
          'So no policy within the bound is optimal. That $s^*$ itself is optimal is not needed for this, and comes from comparing it with every candidate of the procedure of Boyaci, Gallego, Shang and Song (2003).',
        'Every digit shown is correctly rounded, from guaranteed enclosures of the exponentials.',
        forms.some((form) => form.length > LONGEST_FORM) &&
          'Closed forms too long to print are left out; the certificate in JSON has them.',
      ),
    ],
  };
}

const SIGNS: Record<string, string> = {
  approx: '≈',
  beta: 'β',
  dots: '…',
  infty: '∞',
  lambda: 'λ',
  min: 'min',
  sum: 'Σ',
  times: ' ×',
};

export function plainText(text: string): string {
  return text
    .replace(/\\frac\{(\d+)\}\{(\d+)\}/g, '$1/$2')
    .replace(/\\times 10\^\{(-?\d+)\}/g, 'e$1')
    .replace(/\^\{(-\d+)\}/g, '^$1')
    .replace(/\^\{(.*?)\}/g, '^($1)')
    .replace(/\\([a-z]+)/g, (_, name: string) => SIGNS[name])
    .replaceAll('^*', '*')
    .replaceAll('^+', '⁺')
    .replaceAll('$', '');
}
