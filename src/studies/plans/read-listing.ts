// Reads a user's list of systems, once, for a sweep.
import { createHash } from 'node:crypto';
import { basename } from 'node:path';
import { distinct, mapValues } from '../../common/collections.js';
import { answerColumn } from '../input/answers.js';
import { cellText } from '../rows/csv-writer.js';
import { fieldNamed, separated } from '../input/fields.js';
import { solutionColumns } from '../rows/solution-columns.js';
import { forEachSystem, type ReadSystem } from '../input/systems.js';
import type { SystemsInput } from '../input/open.js';
import { columnStem, methodsFor } from '../../inventory/methods/methods.js';
import { InputError, show, suggest } from '../../inventory/model/input-error.js';
import type { System } from '../../inventory/model/system.js';
import {
  allNames,
  answering,
  checkMethodNames,
  type MethodNames,
} from '../../inventory/methods/own-methods.js';
import { grouped, inWords } from '../../common/text/wording.js';
import { option, phrase } from '../../inventory/model/phrase.js';
import type { Listing, ModuleRecord } from '../experiments/definition.js';
import { MOST_CELLS } from '../experiments/experiment.js';
import { boundColumn, isMethodResult } from '../rows/method-columns.js';
import { withSystem } from '../rows/records.js';
import type { Exports } from '../user-code/methods-module.js';
import { laterColumnsAmong, MEASURES_SINCE } from '../rows/column-names.js';
import { type UsersType, usersType } from '../rows/levels.js';
import type { TextStore } from './text-store.js';
import type { Entry } from './listed.js';

export interface ListingOptions extends Pick<
  Listing,
  'heuristics' | 'budget' | 'correctedBudget' | 'parameters'
> {
  groupBy?: string;
  customerFirst?: boolean;
  /** The methods of a module, if there is one. */
  module?: Exports;
}

const SYSTEM_GROUPS = [
  'name',
  'stages',
  'demand_rate',
  'lead_times',
  'holding_costs',
  'fill_rate',
  'order_sizes',
  'batch_sizes',
];

/** An earlier sweep's cells and numbers are kept beside the new ones. */
function carriedName(label: string): string {
  return label === 'cell' || label === 'instance' ? `source_${label}` : label;
}

function entryOf(
  { name, system, columns = new Map(), answers }: ReadSystem,
  groupBy: string,
): Entry {
  const group = columns.get(groupBy) ?? (groupBy === 'name' ? name : withSystem(system)[groupBy]);
  return {
    name,
    group: cellText(group),
    system: system as System,
    columns: [...columns]
      .filter(([label, text]) => text && !answerColumn(label))
      .map(([label, text]) => [carriedName(label), text]),
    bounds: mapValues(answers?.bounds ?? {}, String),
    heuristics: answers?.heuristics ?? {},
  };
}

function answersAmong(labels: readonly string[], module: MethodNames): MethodNames {
  const answers: MethodNames = { bounds: [], heuristics: [] };
  for (const { kind, name } of labels.flatMap((label) => answerColumn(label) ?? [])) {
    // An earlier sweep wrote this column for the module's own bound, which now answers afresh.
    const isEarlierAnswer =
      labels.includes(boundColumn(name, 'fails')) &&
      module.bounds.some((own) => columnStem(own) === name);
    if (kind === 'heuristics' || !isEarlierAnswer) answers[kind].push(name);
  }
  checkMethodNames(allNames(answers, module));
  return answers;
}

/** An earlier sweep wrote a system once for each value of a parameter, and those are now given afresh. */
function repeatsIn(file: SystemsInput, parameters: string[]): (listed: ReadSystem) => boolean {
  let last: string | undefined;
  return ({ system, columns }) => {
    const own = columns?.has('unproven') ? parameters.filter((name) => columns.delete(name)) : [];
    if (own.length === 0) return false;
    if (!last)
      file.warn(`${file.name}: rows that differ only in ${inWords(own)} are read as one system.`);
    const before = last;
    last = JSON.stringify([columns?.get('instance'), system]);
    return last === before;
  };
}

/** Reads the file into the store, one text for each system. */
export function readListing(
  file: SystemsInput,
  options: ListingOptions,
  store: TextStore,
): { listing: Listing; columnTypes: NonNullable<ModuleRecord['columnTypes']> } {
  const { heuristics, budget, customerFirst, module = { bounds: [], heuristics: [] } } = options;
  const asked = options.groupBy ?? 'stages';
  const field = fieldNamed(asked);
  // Other fields, such as a deviation, are carried under the user's own label.
  const isOurColumn = field !== undefined && SYSTEM_GROUPS.includes(separated(field, '_'));
  const groupBy = isOurColumn ? separated(field, '_') : asked;
  const hash = createHash('sha256');
  const [labels, groups, stages] = [new Set<string>(), new Set<string>(), new Set<number>()];
  const types = new Map<string, UsersType | undefined>();
  const isRepeat = repeatsIn(file, Object.keys(options.parameters ?? {}));
  let count = 0;
  forEachSystem(file, { needs: 'target', customerFirst, keepsColumns: true }, (listed) => {
    if (isRepeat(listed)) return;
    const entry = entryOf(listed, groupBy);
    for (const label of listed.columns?.keys() ?? []) labels.add(label);
    for (const [label, text] of entry.columns) types.set(label, usersType(types.get(label), text));
    if (groups.size <= MOST_CELLS) groups.add(entry.group);
    stages.add(entry.system.leadTimes.length);
    const text = JSON.stringify(entry);
    hash.update(text);
    count = store.add(text) + 1;
  });

  for (const label of laterColumnsAmong([...labels])) labels.delete(label);
  let answers: MethodNames;
  try {
    answers = answersAmong([...labels], module);
  } catch (error) {
    throw new InputError(`${file.name}: ${(error as Error).message}`);
  }
  const measures = options.module?.measures ?? [];
  const methods = methodsFor(heuristics, answering(allNames(answers, module)));
  const computed = new Set([
    ...solutionColumns(methods, measures.length > 0)
      .filter(({ since }) => since <= MEASURES_SINCE)
      .map(({ name }) => name),
    ...measures,
  ]);
  const replaced = [...labels].filter((label) => computed.has(label) && !answerColumn(label));
  if (replaced.length > 0 && !labels.has('unproven')) {
    file.warn(
      `${file.name}: these columns are computed afresh, so rename any that you want kept: ${replaced.map(show).join(', ')}.`,
    );
  }
  const carried = [...labels].filter((label) => !computed.has(label) && !answerColumn(label));
  const stale = carried.filter(isMethodResult);
  if (stale.length > 0) {
    file.warn(
      phrase`${file.name}: these columns are named like results, but are only copied, so they are out of date for any system that was edited: ${stale.map(show).join(', ')}. Give their module with ${option('methods')} to compute them, or delete them.`,
    );
  }
  if (![...SYSTEM_GROUPS, ...carried].includes(groupBy)) {
    throw new InputError(
      `${file.name} has no column ${show(asked)} to group by: ${suggest(asked, [...carried, ...SYSTEM_GROUPS])}`,
    );
  }
  if (groups.size > MOST_CELLS) {
    throw new InputError(
      `${show(asked)} makes over ${grouped(MOST_CELLS)} groups: group by a column with fewer values.`,
    );
  }
  const listing = {
    name: basename(file.name),
    sha256: hash.digest('hex'),
    count,
    groupBy: carriedName(groupBy),
    groups: groups.size,
    stages: [...stages].toSorted((a, b) => a - b),
    columns: distinct(carried.map(carriedName)),
    answers,
    heuristics,
    budget,
    correctedBudget: options.correctedBudget,
    parameters: options.parameters,
  };
  const typed = listing.columns.flatMap((label) => {
    const type = types.get(label) ?? 'number';
    return type === 'text' ? [] : [[label, type] as const];
  });
  return { listing, columnTypes: Object.fromEntries(typed) };
}
