// From what a user gives a sweep to a plan that is ready to run.
import { statSync } from 'node:fs';
import { basename, parse } from 'node:path';
import { stringify } from 'yaml';
import { hashOf, textHashOf, withLineEnds } from '../../common/disk/hashes.js';
import { isMapping, type ParsedDocument } from '../input/document.js';
import { importsOf } from '../user-code/files.js';
import type { NamedSystem } from '../input/system-fields.js';
import { openSystems, type SystemsInput, systemsInArray } from '../input/open.js';
import { checkHeuristics, USUAL_HEURISTICS } from '../../inventory/methods/methods.js';
import { checkBudget, storedBudget } from '../../inventory/model/budget.js';
import { optionError, show } from '../../inventory/model/input-error.js';
import type { Network } from '../../inventory/model/system.js';
import { counted, inWords } from '../../common/text/wording.js';
import { flagOf, type Warn } from '../../inventory/model/phrase.js';
import type { ModuleRecord, SweepDefinition } from '../experiments/definition.js';
import { keptCode, keptCommand, type KeptFiles, MADE_FROM } from '../folders/made-from.js';
import { isRandom } from '../experiments/grid.js';
import { experimentIn } from '../experiments/input.js';
import { readListing } from '../plans/read-listing.js';
import { experimentFrom, parseParameters } from '../experiments/load.js';
import { RowPlan, type Shard, WHOLE } from '../plans/plan.js';
import type { ExperimentFile } from '../experiments/schema.js';
import { TextStore } from '../plans/text-store.js';
import { moduleSource } from '../user-code/methods-module.js';
import { type InspectedModule, inspectMethods, type KnownModule } from '../user-code/threads.js';
import { displacedIn } from '../rows/column-names.js';
import type { ModuleSource } from '../user-code/language.js';
import {
  type PlanOptions,
  type RunningOptions,
  type SweepOption,
  sweepOptionsWhere,
} from './options.js';
import { parametersText } from '../experiments/typed-parameters.js';

/** A file of either kind, an experiment as its file would hold it, or systems. */
export type SweepInput = string | ExperimentFile | readonly (Network | NamedSystem)[];

export interface Prepared<Module = InspectedModule> {
  plan: RowPlan;
  methods?: Module;
  /** What the folder keeps of its input. */
  kept: KeptFiles;
  /** The experiment as it was given. */
  document?: ParsedDocument;
}

interface ReadInput extends Pick<Prepared, 'document'> {
  definition: SweepDefinition;
  columnTypes?: ModuleRecord['columnTypes'];
  /** The experiment as it was given. Listed systems need no copy, as their rows hold them. */
  copy?: { path: string; text: string };
}

const MOST_SHARDS = 10_000;

function shardOf(given: Shard | string = WHOLE): Shard {
  const text = typeof given === 'string' ? given : `${given?.index}/${given?.count}`;
  const [, index, count] = (/^(\d+)\/(\d+)$/.exec(text) ?? []).map(Number);
  if (index >= 1 && index <= count && count <= MOST_SHARDS) return { index, count };
  throw optionError(
    'shard',
    `is ${show(text)}: give K/N with K from 1 to N and N at most ${MOST_SHARDS}, such as 3/8.`,
  );
}

function refuseUnused(
  options: PlanOptions & RunningOptions,
  kind: SweepOption['onlyFor'],
  reason: string,
): void {
  const given = sweepOptionsWhere(({ onlyFor }) => onlyFor === kind).find(
    (name) => options[name] !== undefined && options[name] !== false,
  );
  if (given) throw optionError(given, `${reason}: leave it out.`);
}

function readInput(
  input: SweepInput,
  options: PlanOptions,
  module: KnownModule | undefined,
  store: () => TextStore,
  warn: Warn,
): ReadInput {
  const { seed, instances, budget, correctedBudget, heuristics, parameters } = options;
  const { groupBy, customerFirst, sheet } = options;
  let file: SystemsInput | undefined;
  if (typeof input === 'string') file = openSystems(input, { warn, sheet });
  else if (sheet !== undefined) throw optionError('sheet', 'is for a workbook: leave it out.');
  if (Array.isArray(input)) file = systemsInArray(input, warn);
  const written = file && experimentIn(file);
  if (!file || written) {
    refuseUnused(options, 'list', 'is for a list of systems, and this is an experiment');
    const document = written ?? { value: input, placeOf: (): string => 'the experiment' };
    const overrides = { seed, instances, budget, correctedBudget, heuristics, parameters };
    const experiment = experimentFrom(document, overrides, warn);
    const isNamed = isMapping(document.value) && document.value.name !== undefined;
    const isOnDisk =
      typeof input === 'string' && statSync(input, { throwIfNoEntry: false })?.isFile();
    const title = isOnDisk && !isNamed ? parse(input).name : undefined;
    const path = `${MADE_FROM}/${isOnDisk ? basename(input) : 'experiment.yaml'}`;
    return {
      definition: { experiment, title },
      document,
      copy: { path, text: file?.document?.file.text ?? stringify(input) },
    };
  }
  refuseUnused(
    options,
    'experiment',
    `is for an experiment, and ${file.name} is a list of systems`,
  );
  const settings = {
    heuristics: checkHeuristics(heuristics ?? USUAL_HEURISTICS),
    budget: storedBudget(checkBudget(budget)),
    correctedBudget:
      correctedBudget === undefined
        ? undefined
        : storedBudget(checkBudget(correctedBudget, 'correctedBudget')),
    parameters: parseParameters(parameters, warn),
  };
  const { listing, columnTypes } = readListing(
    file,
    { ...settings, groupBy, customerFirst, module },
    store(),
  );
  return { definition: { listing }, columnTypes };
}

export function moduleRecord(module: KnownModule, file?: string): ModuleRecord {
  const { bounds, heuristics, measures, dependsOn, ownColumns, files, source } = module;
  const contents = [...files.contents.values()];
  return {
    sha256: textHashOf(contents[0]),
    bounds,
    heuristics,
    measures,
    imports: importsOf(files),
    dependsOn,
    hasUnseenFiles: module.hasUnseenFiles || undefined,
    ownColumns,
    file,
    timeout: source.timeout,
    windowsHashes: Object.fromEntries(
      contents.map((content) => [textHashOf(content), hashOf(withLineEnds(content, '\r\n'))]),
    ),
  };
}

function commandToKeep(
  input: string,
  options: PlanOptions & RunningOptions,
  { definition, source, heuristics }: RowPlan,
): KeptFiles {
  const values = {
    ...options,
    heuristics: options.heuristics && (heuristics.join() || 'none'),
    parameters: parametersText(options.parameters ?? {}) || undefined,
    groupBy: source.groupBy,
    methods: definition.methods?.file,
  };
  const names = sweepOptionsWhere(({ isKept }) => isKept);
  return keptCommand(input, Object.fromEntries(names.map((name) => [flagOf(name), values[name]])));
}

/**
 * Checks all the input before `work` starts, and frees what held it afterwards.
 * @param inspect Loads the module, or knows what it offers. Whoever gives this also closes the module.
 */
export async function withPlan<T, Module extends KnownModule = InspectedModule>(
  input: SweepInput,
  options: PlanOptions,
  warn: Warn,
  work: (prepared: Prepared<Module>) => Promise<T>,
  inspect?: (source: ModuleSource) => Promise<Module>,
): Promise<T> {
  const shard = shardOf(options.shard);
  const source = moduleSource(options);
  const loaded =
    source && !inspect ? await inspectMethods(source, warn, options.signal) : undefined;
  const module = (loaded ?? (source && (await inspect?.(source)))) as Module | undefined;
  let store: TextStore | undefined;
  try {
    const { definition, copy, document, columnTypes } = readInput(
      input,
      options,
      module,
      () => (store = new TextStore()),
      warn,
    );

    const code: KeptFiles = module ? keptCode(module.files) : new Map();
    const record = module && moduleRecord(module, [...code.keys()][0]);
    if (record?.ownColumns === 'typed') record.columnTypes = columnTypes;
    const plan = new RowPlan({ ...definition, methods: record }, shard, store?.seal());
    const kept = new Map([...code, ...commandToKeep(copy?.path ?? 'instances.csv', options, plan)]);
    if (copy) kept.set(copy.path, copy.text);
    const displaced = displacedIn(plan.solutionColumns);
    if (displaced.length > 0)
      warn(
        `a name of yours is also one of ours, so this study does without our ${inWords(displaced)}. To have both, rename yours.`,
      );
    const fixed = plan.cells.filter((cell) => !isRandom(cell)).length;
    if (plan.source.count > plan.cells.length && fixed > 0) {
      warn(
        `nothing is random in ${counted(fixed, 'cell')}, so instances there repeat one system, which counts once.`,
      );
    }
    return await work({ plan, methods: module, kept, document });
  } finally {
    store?.close();
    await loaded?.close();
  }
}
