import { existsSync } from 'node:fs';
import * as z from 'zod';
import { writeWhole } from '../../common/disk/disk.js';
import { parseJson } from '../input/document.js';
import { PACKAGE_VERSION } from '../../common/package-info.js';
import { MEGABYTE, readText } from '../input/text.js';
import { HEURISTIC_NAMES } from '../../inventory/methods/methods.js';
import { InputError } from '../../inventory/model/input-error.js';
import { OWN_COLUMNS } from '../../inventory/methods/own-methods.js';
import type { SweepDefinition } from '../experiments/definition.js';
import { parseExperiment } from '../experiments/load.js';
import type { Shard } from '../plans/plan.js';
import type { MeasureTypes } from '../rows/own-measures.js';
import { TODAY } from '../rows/releases.js';

const FORMAT_VERSION = TODAY.format;

export interface Versions {
  formatVersion: number;
  packageVersion: string;
}

export type SweepManifest = Versions &
  SweepDefinition & {
    kind: 'sweep';
    shard: Shard;
    rows: number;
    /** Of instances.csv. An unfinished run has none. */
    sha256?: string;
    /** The types are those that its rows show. */
    measureTypes?: MeasureTypes;
  };

export interface ReproductionManifest extends Versions {
  kind: 'reproduction';
  /** Sweep folders inside this one. */
  studies: string[];
}

export type Manifest = SweepManifest | ReproductionManifest;

export const VERSIONS: Versions = {
  formatVersion: FORMAT_VERSION,
  packageVersion: PACKAGE_VERSION,
};

const count = z.int().min(1);
const versions = { formatVersion: count, packageVersion: z.string() };
const names = { bounds: z.array(z.string()), heuristics: z.array(z.string()) };
const budget = z.union([z.number(), z.literal('Infinity')]);
const listing = z.object({
  name: z.string(),
  sha256: z.string(),
  count,
  groupBy: z.string(),
  groups: count,
  stages: z.array(count),
  columns: z.array(z.string()),
  answers: z.object(names),
  heuristics: z.array(z.enum(HEURISTIC_NAMES)),
  budget,
  correctedBudget: budget.optional(),
  parameters: z
    .record(z.string(), z.array(z.union([z.number(), z.string(), z.boolean()])))
    .optional(),
});
const moduleRecord = z.object({
  sha256: z.string(),
  ...names,
  imports: z.record(z.string(), z.string()).optional(),
  measures: z.array(z.string()).optional(),
  dependsOn: z.array(z.string()).optional(),
  hasUnseenFiles: z.boolean().optional(),
  isErratic: z.boolean().optional(),
  ownColumns: z.enum(OWN_COLUMNS).optional(),
  columnTypes: z.record(z.string(), z.enum(['number', 'flag'])).optional(),
  file: z.string().optional(),
  timeout: z.number().positive().optional(),
});
const manifestSchema = z.discriminatedUnion('kind', [
  z.object({
    ...versions,
    kind: z.literal('sweep'),
    title: z.string().optional(),
    experiment: z.unknown().optional(),
    listing: listing.optional(),
    methods: moduleRecord.optional(),
    earlierRelease: z.string().optional(),
    shard: z.object({ index: count, count }),
    rows: z.int().min(0),
    sha256: z.string().optional(),
    measureTypes: z.record(z.string(), z.enum(['number', 'flag', 'list', 'text'])).optional(),
  }),
  z.object({
    ...versions,
    kind: z.literal('reproduction'),
    studies: z.array(z.string().regex(/^[\w-]+$/)),
  }),
]);

export function readManifest(path: string): Manifest | undefined {
  if (!existsSync(path)) return undefined;
  const { value, placeOf } = parseJson(readText(path, 20 * MEGABYTE, () => {}));
  const written = (value as Partial<Versions> | null)?.formatVersion;
  if (typeof written === 'number' && written > FORMAT_VERSION) {
    throw new InputError(
      `${path} has format version ${written}, and this release reads up to ${FORMAT_VERSION}: upgrade serial-bounds.`,
    );
  }
  const { data } = manifestSchema.safeParse(value);
  if (!data)
    throw new InputError(
      `${path} is damaged, or is not from serial-bounds: restore it, or choose another folder.`,
    );
  if (data.kind === 'reproduction') return data;
  if (data.formatVersion < FORMAT_VERSION) data.earlierRelease ??= data.packageVersion;
  if (data.listing) return { ...data, listing: data.listing, experiment: undefined };
  const experiment = parseExperiment({
    value: data.experiment,
    placeOf: (inner) => placeOf(['experiment', ...inner]),
  });
  return { ...data, experiment, listing: undefined };
}

export function writeManifest(path: string, manifest: Manifest): void {
  writeWhole(path, `${JSON.stringify(manifest, null, 2)}\n`);
}
