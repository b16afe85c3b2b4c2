// From the fields of one row, object or command line to a checked system.
import { atStage, reject, show } from '../../inventory/model/input-error.js';
import { tidy } from '../../inventory/model/numbers.js';
import { option, phrase, type Words } from '../../inventory/model/phrase.js';
import { localLevels } from '../../inventory/model/policy.js';
import {
  checkBatchSizes,
  checkHoldingCosts,
  checkLeadTimes,
  checkLevels,
  checkNetwork,
  checkStages,
  checkTarget,
  type Network,
} from '../../inventory/model/system.js';
import { checkBackorderCost } from '../../inventory/policies/backorders.js';
import { readDemand } from './demand-fields.js';
import { FieldReader } from './field-reader.js';
import { type Field, FIELDS, SPREAD_FIELDS } from './fields.js';
import { parseShare } from './typed-numbers.js';
import type { FieldContext, TypedRow } from './typed-row.js';

export interface NamedSystem {
  name?: string;
  system: Network;
  backorderCost?: number;
  /** Local levels. */
  policy?: number[];
  /** The `cell` and `instance` of a sweep's row. */
  keys?: Record<string, string>;
}

/** Fields that play no part in what is asked, and so count as any other column. */
export function unusedFields(needs: FieldContext['needs']): Field[] {
  if (needs === 'policy') return [];
  const policies: Field[] = ['policy', 'echelonPolicy'];
  return needs === 'target' ? [...policies, 'backorderCost'] : policies;
}

export function localCosts(echelonCosts: number[]): number[] {
  let total = 0;
  return echelonCosts.map((cost, j) => {
    total = tidy(total + cost);
    if (total > 0) return total;
    const fix = `that leaves a local cost of ${total}; the running total must stay above 0`;
    return reject(atStage('echelonHoldingCosts', j), cost, fix);
  });
}

function readLevels(fields: FieldReader, field: Field, stages: number): number[] | undefined {
  const levels = fields.read(
    field,
    () => fields.perStage(field),
    (list) => checkLevels(field, list, stages, field === 'policy'),
  );
  if (!levels || field === 'policy') return levels;
  const local = localLevels(levels);
  if (levels.some((level, j) => level > levels[j - 1])) {
    fields.context.warn(
      `echelon levels that rise downstream cannot be reached; the equivalent local levels are ${local}.`,
      field,
    );
  }
  return local;
}

/** Where a system's field was not typed, the fields that it may have been worked out from. */
const STAND_INS: Partial<Record<Field, readonly Field[]>> = {
  demandRate: ['demandMean'],
  orderSizes: SPREAD_FIELDS,
  holdingCosts: ['echelonHoldingCosts'],
};

function givenFor(name: string | undefined, fields: FieldReader): Field {
  const field = FIELDS.find((known) => known === name) ?? 'demandRate';
  return [field, ...(STAND_INS[field] ?? [])].find((given) => fields.has(given)) ?? field;
}

/** Returns nothing if any field is bad, having noted each one. */
export function toSystem(row: TypedRow, context: FieldContext): NamedSystem | undefined {
  const { problems, needs } = context;
  const known = problems.count;
  const fields = new FieldReader(row, context);
  const stated = fields.has('stages') ? fields.single('stages', checkStages) : undefined;
  const demand = readDemand(fields);
  const holdingCosts = fields.localOrEchelon(['holdingCosts', 'echelonHoldingCosts'], (field) => {
    const parse = (): number[] => fields.perStage(field, stated);
    return fields.read(
      field,
      field === 'holdingCosts' ? parse : () => localCosts(parse()),
      checkHoldingCosts,
    );
  });
  const stages = holdingCosts?.length;
  const leadTimes = fields.read(
    'leadTimes',
    () => fields.perStage('leadTimes', stages),
    checkLeadTimes,
  );
  const system = { demandRate: demand?.demandRate, leadTimes, holdingCosts } as Network;
  if (
    fields.has('fillRate') ||
    needs === 'target' ||
    (needs === 'goal' && !fields.has('backorderCost'))
  ) {
    system.fillRate = fields.single('fillRate', checkTarget, parseShare);
  }
  if (demand?.orderSizes) system.orderSizes = demand.orderSizes;
  if (fields.has('batchSizes')) {
    system.batchSizes = fields.read(
      'batchSizes',
      () => fields.perStage('batchSizes', stages),
      (sizes) => {
        checkBatchSizes(sizes);
        if (stages) checkLevels('batchSizes', sizes, stages);
      },
    );
  }
  if (problems.count > known || !stages) return undefined;

  if (stated !== undefined && stated !== stages) {
    problems.add(
      row.placeOf('stages'),
      `stages is ${show(stated)} but ${givenFor('holdingCosts', fields)} has length ${stages}: make them agree.`,
    );
  }
  problems.attempt(
    ({ field }) => row.placeOf(givenFor(field, fields)),
    () => checkNetwork(system),
  );
  const entry: NamedSystem = { name: row.typed.name?.toString().trim(), system };
  if (fields.has('backorderCost')) {
    entry.backorderCost = fields.single('backorderCost', (cost) =>
      checkBackorderCost(system, cost),
    );
  }
  if (needs === 'policy')
    entry.policy = fields.localOrEchelon(['policy', 'echelonPolicy'], (field) =>
      readLevels(fields, field, stages),
    );
  return problems.count > known ? undefined : entry;
}

export function fallsThroughout(costs: readonly number[]): boolean {
  const neverRise = costs.every((cost, j) => j === 0 || cost <= costs[j - 1]);
  return neverRise && costs[costs.length - 1] < costs[0];
}

/** Costs that never rise downstream, and do fall, usually mean that the lists are back to front. */
export function looksReversed({ holdingCosts }: Network): boolean {
  return fallsThroughout(holdingCosts);
}

export function reversedWarning(customerFirst: boolean, orderedBy?: string): Words {
  if (orderedBy)
    return `holding costs fall all the way downstream. Check ${orderedBy}, and that the costs are local ones.`;
  const advice = customerFirst
    ? phrase`If your lists start upstream, leave out ${option('customerFirst')}`
    : phrase`Lists here run upstream first; if yours start at the customer, add ${option('customerFirst')}`;
  return phrase`holding costs fall all the way downstream. ${advice}.`;
}
