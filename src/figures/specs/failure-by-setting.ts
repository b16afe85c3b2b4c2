// One figure of the failure rate for each setting that a sweep varies.
import { extremesOf, type Parameter } from '../../experiment/experiment.js';
import { sum } from '../../model/numbers.js';
import { classesFor } from '../bins.js';
import type { Collector, SweepFigure } from '../collector.js';
import { demandRateReader, demandRateTitle, orderSizeLabel, TARGET_TITLE } from '../variables.js';
import { failureRate, type RateAxis } from './failure-rate.js';

const MOST_POSITIONS = 14;
const MOST_STEPS = 6;
const CLASSES = 8;

function classAxis(
  parameter: Parameter<number>,
): Pick<RateAxis, 'classOf' | 'scale' | 'remark'> | undefined {
  const classes = classesFor(parameter, MOST_POSITIONS, CLASSES);
  if (!classes) return undefined;
  const remark = classes.exact
    ? undefined
    : `Systems are grouped in ${CLASSES} classes, each drawn at its mean.`;
  // A short list such as 0.9, 0.99, 0.999 reads best evenly spaced.
  const isShortList = classes.exact && extremesOf(parameter).length <= MOST_STEPS;
  const scale = isShortList ? 'steps' : classes.logarithmic ? 'log' : 'linear';
  return { classOf: classes.of, scale, remark };
}

export const failureByStages: SweepFigure = (experiment) => {
  const { stages, leadTimes, holdingCosts } = experiment;
  const lengths = [leadTimes, holdingCosts].flatMap((lists) =>
    Array.isArray(lists) ? lists.map((list: number[]) => list.length) : [],
  );
  const counts = extremesOf(stages ?? lengths);
  const isInterval = stages !== undefined && !Array.isArray(stages) && !('choice' in stages);
  const positions = isInterval ? counts[1] - counts[0] + 1 : new Set(counts).size;
  const grouping = positions > MOST_POSITIONS ? classAxis(stages ?? lengths) : undefined;
  return failureRate(experiment, {
    name: 'failure-by-stages',
    question: 'How often does the original bound fail?',
    title: 'Number of stages',
    valueOf: (row) => row.stages,
    ...(grouping ?? { classOf: (value) => value, scale: 'steps' }),
  });
};

export const failureByDemand: SweepFigure = (experiment) => {
  const axis = classAxis(experiment.demandRate);
  const question = 'How does failure depend on the demand rate?';
  return (
    axis &&
    failureRate(experiment, {
      ...axis,
      name: 'failure-by-demand',
      question,
      title: demandRateTitle(experiment),
      valueOf: demandRateReader(experiment),
    })
  );
};

export const failureByTarget: SweepFigure = (experiment) => {
  const axis = classAxis(experiment.fillRate);
  const question = 'How does failure depend on the target?';
  return (
    axis &&
    failureRate(experiment, {
      ...axis,
      name: 'failure-by-target',
      question,
      title: TARGET_TITLE,
      format: '~%',
      valueOf: (row) => row.fillRate,
    })
  );
};

export const failureByLeadTime: SweepFigure = (experiment): Collector | undefined => {
  const { leadTimes } = experiment;
  const isEach = 'each' in leadTimes;
  const axis = classAxis(
    Array.isArray(leadTimes) ? leadTimes.map(sum) : isEach ? leadTimes.each : leadTimes.total,
  );
  return (
    axis &&
    failureRate(experiment, {
      ...axis,
      name: 'failure-by-lead-time',
      question: 'How does failure depend on lead time?',
      title: `${isEach ? 'Mean lead time of a stage' : 'Total lead time'} (time units)`,
      valueOf: (row) => sum(row.stored.list('lead_times')) / (isEach ? row.stages : 1),
    })
  );
};

/** The share of the finished item's holding cost that the last stage adds. */
function lastStageShare(holdingCosts: readonly number[]): number {
  return 1 - (holdingCosts.at(-2) ?? 0) / holdingCosts[holdingCosts.length - 1];
}

export const failureByShare: SweepFigure = (experiment) => {
  const { holdingCosts } = experiment;
  const varies = Array.isArray(holdingCosts)
    ? holdingCosts.length > 1
    : 'share' in holdingCosts && classAxis(holdingCosts.share);
  if (!varies) return undefined;
  return failureRate(experiment, {
    name: 'failure-by-share',
    question: "How does failure depend on the last stage's share of value?",
    title: 'Share of value added at the last stage',
    remark: 'The share is the rise in holding cost at the last stage, over the holding cost there.',
    format: '.0%',
    scale: 'linear',
    includes: (row) => row.costShape === '' || row.stored.text('cost_share') !== '',
    valueOf: (row) => lastStageShare(row.stored.list('holding_costs')),
    classOf: (share) => Math.floor(20 * Math.max(-1, share) + 1e-6),
  });
};

export const failureByOrderSize: SweepFigure = (experiment) => {
  const laws = (experiment.orderSizes ?? []).map((sizes) =>
    sizes.length > 1 ? sizes.join(' ') : '',
  );
  if (laws.length < 2 || laws.length > MOST_POSITIONS) return undefined;
  const labels = laws.map(orderSizeLabel);
  const areDistinct = new Set(labels).size === labels.length;
  return failureRate(experiment, {
    name: 'failure-by-order-size',
    question: 'Does lumpy demand make the original bound fail more often?',
    title: 'Order size (units)',
    remark: `The rate of ${experiment.demandUnit} is held the same for all order sizes.`,
    scale: 'steps',
    valueOf: (row) => laws.indexOf(row.orderSizes),
    classOf: (index) => index,
    labelOf: (index) => (areDistinct ? labels[index] : `No. ${index + 1}: ${labels[index]}`),
  });
};
