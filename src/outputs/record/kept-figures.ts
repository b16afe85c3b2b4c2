// The figures that a folder remembers: those of its experiment, and those that plot added.
import { existsSync, rmSync } from 'node:fs';
import { join, resolve } from 'node:path';
import * as z from 'zod';
import { writeWhole } from '../../common/disk/disk.js';
import { deviceNameFault, isSameName, portablePath } from '../../common/disk/paths.js';
import { parseJson } from '../../studies/input/document.js';
import { checked, mapping } from '../../studies/input/schema-check.js';
import { MEGABYTE, readText } from '../../studies/input/text.js';
import { InputError, optionError, show, suggest } from '../../inventory/model/input-error.js';
import { option, phrase, type Warn } from '../../inventory/model/phrase.js';
import { figureName, type FigureRequest, figureSchema } from '../figures/figure-request.js';

const FILE = '.figures.json';

/** `from` lists the folders that it is drawn from, if not just this one, by their paths from here. */
const addedSchema = mapping({ ...figureSchema.shape, from: z.array(z.string()).optional() });
export type AddedFigure = z.infer<typeof addedSchema>;

const keptSchema = mapping({ experiment: z.array(figureSchema), added: z.array(addedSchema) });
export type KeptFigures = z.infer<typeof keptSchema>;

export function figuresKeptIn(folder: string): KeptFigures {
  const path = join(folder, FILE);
  if (!existsSync(path)) return { experiment: [], added: [] };
  return checked(keptSchema, parseJson(readText(path, MEGABYTE, () => {})));
}

export function remembersFigures(folder: string): boolean {
  return existsSync(join(folder, FILE));
}

/** The figures that were added to one folder, for another that takes its place. */
export function figuresCarried(old: string, folder: string): AddedFigure[] {
  const pathOf = (path: string): string =>
    resolve(old, path) === resolve(old) ? '.' : portablePath(folder, resolve(old, path)) || '.';
  return figuresKeptIn(old).added.map((figure) => ({ ...figure, from: figure.from?.map(pathOf) }));
}

export function keepFigures(folder: string, kept: KeptFigures): void {
  const path = join(folder, FILE);
  if (kept.experiment.length + kept.added.length === 0) rmSync(path, { force: true });
  else writeWhole(path, `${JSON.stringify(kept, null, 2)}\n`);
}

/** The requests that have none of these names. */
function without(requests: readonly AddedFigure[], names: readonly string[]): AddedFigure[] {
  return requests.filter((request) => !names.some((name) => isSameName(name, figureName(request))));
}

export interface FigureChoices {
  /** Draw only the figures of these names. */
  only?: readonly string[];
  /** Replace the figures that the folder remembers of its experiment. */
  ofExperiment?: FigureRequest[];
  /** Those of a folder whose rows are reused. The folder's own win over them. */
  carried?: AddedFigure[];
  add?: AddedFigure;
  forget?: readonly string[];
  signal?: AbortSignal;
  warn: Warn;
}

/** What a folder is to remember, once these choices are made. */
export function keptAfter(
  { ofExperiment, carried = [], add, forget = [], warn }: FigureChoices,
  folder: string,
): KeptFigures {
  const kept = figuresKeptIn(folder);
  const names = [...kept.experiment, ...kept.added].map(figureName);
  const unknown = forget.find((name) => !names.includes(name));
  if (unknown !== undefined) {
    const fix = names.length > 0 ? suggest(unknown, names) : 'it has none of your own.';
    throw new InputError(`${folder} remembers no figure ${show(unknown)}: ${fix}`);
  }
  for (const name of kept.experiment.map(figureName).filter((own) => forget.includes(own)))
    warn(
      `the experiment lists the figure ${name}, so sweeping it again brings the figure back: remove it under figures there too.`,
    );
  const added = add && figureName(add);
  const fault = added && deviceNameFault(added);
  if (fault) throw new InputError(`${show(added)} ${fault}`);
  const twin = names.find((name) => added && name !== added && isSameName(name, added));
  if (twin && !forget.includes(twin)) {
    throw new InputError(
      phrase`${folder} has a figure ${twin}, and some disks cannot tell ${added} from that: use ${option('name', twin)} to replace it, or choose another name.`,
    );
  }
  // Of two figures with one name, the later request wins.
  const gone = [...forget, ...(add ? [figureName(add)] : [])];
  return {
    experiment: ofExperiment ?? without(kept.experiment, gone),
    added: [
      ...without(
        [...without(carried, names), ...kept.added],
        [...gone, ...(ofExperiment ?? []).map(figureName)],
      ),
      ...(add ? [add] : []),
    ],
  };
}

/** @param ours The names of the figures that a sweep may draw by itself. */
export function checkFigureNames(
  ours: readonly string[],
  kept: KeptFigures,
  chosen: readonly string[] = [],
): void {
  const names = [...ours];
  for (const name of [...kept.experiment, ...kept.added].map(figureName)) {
    if (names.some((other) => isSameName(name, other)))
      throw new InputError(`two figures would be named ${name}: give yours another name.`);
    names.push(name);
  }
  const unknown = chosen.find((name) => !names.includes(name));
  if (unknown !== undefined)
    throw optionError(
      'figures',
      `names ${show(unknown)}, which is no figure of this sweep: ${suggest(unknown, names)}`,
    );
}
