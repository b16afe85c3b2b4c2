// The system as it is typed, which may be no system at all, and its address.
import { entriesOf, flagFor, flagsOf, rowOfFlags } from '../../studies/input/flag-fields.js';
import { Problems } from '../../studies/input/problems.js';
import { looksReversed, toSystem } from '../../studies/input/system-fields.js';
import type { FieldContext, TypedRow } from '../../studies/input/typed-row.js';
import { fitBehind } from '../../inventory/model/fitted-demand.js';
import { show } from '../../inventory/model/input-error.js';
import { LIMITS, type System } from '../../inventory/model/system.js';
import { inLabels } from './labels.js';

export const CHAIN_FIELDS = ['demandRate', 'fillRate', 'varianceToMean', 'orderSizes'] as const;
export const STAGE_FIELDS = ['leadTimes', 'holdingCosts', 'batchSizes'] as const;
export type ChainField = (typeof CHAIN_FIELDS)[number];
export type StageField = (typeof STAGE_FIELDS)[number];

export type Draft = Record<ChainField, string> & { stages: Record<StageField, string>[] };

const NAMES = [...CHAIN_FIELDS, ...STAGE_FIELDS].map(flagFor);
/** These are read, and rewritten as the plain flags. */
const OTHER_FORMS = [
  'echelon-holding-costs',
  'customer-first',
  'demand-mean',
  'demand-sd',
  'demand-variance',
  'demand-cv',
];

export function controlId(field: string, stage?: number): string {
  return stage === undefined ? field : `${field}-${stage + 1}`;
}

/** What would split, such as 1 / 52 or 2,5, stands in quotation marks in an address. */
function quoted(entry: string): string {
  return /^[\w./+-]+$/.test(entry) ? entry : JSON.stringify(entry);
}

function stageEntries(list: string): string[] {
  if (!list.includes('"')) return entriesOf(list);
  const json = list.replace(/"(?:[^"\\]|\\.)*"|[^,"]+/g, (entry) =>
    entry.startsWith('"') ? entry : JSON.stringify(entry),
  );
  try {
    return JSON.parse(`[${json}]`);
  } catch {
    // The form marks what is wrong with it.
    return entriesOf(list);
  }
}

/** In the forms that the other boxes take. Between spaces, a comma within a number is a decimal one. */
export function chancesIn(typed: string): string[] {
  const text = typed
    .trim()
    .replace(/\s*\/\s*/g, '/')
    .replace(/\s+%/g, '%');
  const pieces = text.split(/[,;]?\s+|;/);
  const areNumbers =
    pieces.length > 1 && pieces.every((piece) => /^[\d./]+(?:,\d+)?%?$/.test(piece));
  return areNumbers ? pieces : entriesOf(text);
}

function draftOfFlags(flags: Record<string, string | undefined>): Draft {
  const [times, costs, batches] = STAGE_FIELDS.map((field) =>
    stageEntries(flags[flagFor(field)] ?? (field === 'batchSizes' ? '1' : '')),
  );
  // One stage over the limit is enough to draw the message about it.
  const length = Math.min(LIMITS.stages + 1, Math.max(times.length, costs.length, batches.length));
  const entry = (list: string[], j: number): string => list[list.length === 1 ? 0 : j] ?? '';
  return {
    demandRate: flags['demand-rate'] ?? '',
    fillRate: flags['fill-rate'] ?? '',
    varianceToMean: flags['variance-to-mean'] ?? '',
    orderSizes: flags['order-sizes'] ?? '',
    stages: Array.from({ length }, (_, j) => ({
      leadTimes: entry(times, j),
      holdingCosts: costs[j] ?? '',
      batchSizes: entry(batches, j),
    })),
  };
}

export function draftOf(system: System): Draft {
  const draft = draftOfFlags(flagsOf(system));
  const fit = fitBehind(system);
  if (!fit) return draft;
  return { ...draft, demandRate: String(fit.mean), varianceToMean: String(fit.varianceToMean) };
}

/** Also says what in the address was not used. */
export function readAddress(hash: string): { draft: Draft; notice: string } {
  // A plus is a sign here, as in 1e+3, and not a space.
  const pairs = [...new URLSearchParams(hash.replace(/^#/, '').replaceAll('+', '%2B'))];
  const isUsed = ([name]: string[], i: number): boolean =>
    [...NAMES, ...OTHER_FORMS].includes(name) && pairs.findIndex(([other]) => other === name) === i;
  const unused = pairs.filter((pair, i) => !isUsed(pair, i)).map(([name]) => show(name));
  const notices =
    unused.length > 0
      ? [`Ignored in the address, as unknown or repeated: ${unused.slice(0, 5).join(', ')}.`]
      : [];
  const flags: Record<string, string> = Object.fromEntries(pairs.filter(isUsed));
  if (!OTHER_FORMS.some((name) => name in flags))
    return { draft: draftOfFlags(flags), notice: notices.join(' ') };
  const problems = new Problems();
  const entry = toSystem(rowOfFlags(flags), {
    needs: 'target',
    customerFirst: (flags['customer-first'] ?? 'false') !== 'false',
    problems,
    // The form itself tells of a fit.
    warn: (message, kind) => kind !== 'fitted' && notices.push(inLabels(message)),
  });
  notices.push(...problems.faults.map(({ message }) => inLabels(message)));
  const draft = entry ? draftOf(entry.system as System) : draftOfFlags({});
  return { draft, notice: notices.join(' ') };
}

function draftHasBatches({ stages }: Draft): boolean {
  return stages.some(({ batchSizes }) => batchSizes.trim() !== '1');
}

export function addressOf(draft: Draft): string {
  const list = (field: StageField): string =>
    draft.stages.map((stage) => quoted(stage[field])).join();
  const flags = {
    demandRate: draft.demandRate,
    leadTimes: list('leadTimes'),
    holdingCosts: list('holdingCosts'),
    fillRate: draft.fillRate,
    ...(draft.varianceToMean.trim() ? { varianceToMean: draft.varianceToMean } : {}),
    ...(draft.orderSizes.trim() ? { orderSizes: draft.orderSizes } : {}),
    ...(draftHasBatches(draft) ? { batchSizes: list('batchSizes') } : {}),
  };
  const pairs = Object.entries(flags).map(
    ([field, text]) =>
      `${flagFor(field as ChainField)}=${encodeURIComponent(text).replaceAll('%2C', ',')}`,
  );
  return `#${pairs.join('&')}`;
}

/** By the command line's own checks. Each fault is listed under the id of its control. */
export function check(draft: Draft): {
  system?: System;
  faults: Map<string, string>;
  warnings: string[];
} {
  const problems = new Problems();
  const warnings: string[] = [];
  const list = (field: StageField): string[] => draft.stages.map((stage) => stage[field]);
  const chances = chancesIn(draft.orderSizes);
  const row: TypedRow = {
    typed: {
      demandRate: draft.demandRate,
      fillRate: draft.fillRate,
      varianceToMean: draft.varianceToMean.trim() || undefined,
      orderSizes: draft.orderSizes.trim() ? chances : undefined,
      leadTimes: list('leadTimes'),
      holdingCosts: list('holdingCosts'),
      batchSizes: draftHasBatches(draft) ? list('batchSizes') : undefined,
    },
    mark: 'point',
    placeOf: (field, entry = 0) =>
      controlId(field, STAGE_FIELDS.includes(field as StageField) ? entry : undefined),
  };
  const context: FieldContext = {
    needs: 'target',
    customerFirst: false,
    problems,
    warn: (message) => warnings.push(inLabels(message)),
  };
  const system = toSystem(row, context)?.system as System | undefined;
  if (system?.orderSizes && chances.some((chance) => chance.includes(',')))
    warnings.push(
      `The order sizes were read with decimal commas, as ${system.orderSizes.join(' ')}.`,
    );
  if (system && looksReversed(system))
    warnings.push(
      'Holding costs fall all the way downstream. Stage 1 here is upstream, at the supplier.',
    );
  return {
    system,
    faults: new Map(problems.faults.map(({ place, message }) => [place, inLabels(message)])),
    warnings,
  };
}
