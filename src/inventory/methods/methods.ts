// The one list of bounds and heuristics. Flags, columns, summaries, tables and figures follow it.
import type { Bound } from '../bounds/bound.js';
import { corrected } from '../bounds/corrected.js';
import { lower } from '../bounds/lower.js';
import { marginal } from '../bounds/marginal.js';
import { original } from '../bounds/original.js';
import { priced } from '../bounds/priced.js';
import { printed } from '../bounds/printed.js';
import { checkChoice, InputError, reject, show } from '../model/input-error.js';
import { greedy } from '../policies/heuristics/greedy.js';
import type { Heuristic } from '../policies/heuristics/heuristic.js';
import { impliedBackorder } from '../policies/heuristics/implied-backorder.js';
import { repairedBackorder } from '../policies/heuristics/repaired-backorder.js';
import { twoStage } from '../policies/heuristics/two-stage.js';

const BOUNDS = [lower, printed, original, corrected, priced, marginal];
const USUAL = [twoStage, greedy, repairedBackorder];
/** These run, have columns and take up their names only where they are named. */
export const ON_REQUEST = [impliedBackorder];
const HEURISTICS = [...USUAL, ...ON_REQUEST];

export interface Methods {
  bounds: readonly Bound[];
  heuristics: readonly Heuristic[];
}

export const BUILT_IN: Methods = { bounds: BOUNDS, heuristics: USUAL };
export const NO_METHODS: Methods = { bounds: [], heuristics: [] };

export type HeuristicName = (typeof HEURISTICS)[number]['name'];
export const HEURISTIC_NAMES = HEURISTICS.map(({ name }) => name) as [
  HeuristicName,
  ...HeuristicName[],
];

export const USUAL_HEURISTICS: HeuristicName[] = USUAL.map(({ name }) => name);

/** Whether a name is that of a heuristic of ours that runs only when named. */
export function isOnRequest(name: string | undefined, own: Methods): name is HeuristicName {
  const isNamed = (heuristic: Heuristic): boolean => heuristic.name === name;
  return ON_REQUEST.some(isNamed) && !own.heuristics.some(isNamed);
}

export function joined(first: Methods, second: Methods): Methods {
  return {
    bounds: [...first.bounds, ...second.bounds],
    heuristics: [...first.heuristics, ...second.heuristics],
  };
}

/** A method's name as its columns spell it. */
export function columnStem(name: string): string {
  return name.replaceAll('-', '_');
}

function isNamedLike(one: { name: string }, other: { name: string }): boolean {
  return columnStem(one.name).toLowerCase() === columnStem(other.name).toLowerCase();
}

/** Our bounds and the chosen heuristics, followed by the user's own, who may take a later bound's name. */
export function methodsFor(chosen: readonly HeuristicName[], own: Methods = NO_METHODS): Methods {
  const heuristics = HEURISTICS.filter(({ name }) => chosen.includes(name));
  const twin = own.heuristics.find((mine) => heuristics.some((ours) => isNamedLike(ours, mine)));
  if (twin) {
    throw new InputError(
      `the heuristic name ${show(twin.name)} is taken by one of ours that you named: rename yours, or leave ours out.`,
    );
  }
  const bounds = BOUNDS.filter((ours) => !own.bounds.some((mine) => isNamedLike(ours, mine)));
  return joined({ bounds, heuristics }, own);
}

export function checkHeuristics(names: readonly HeuristicName[]): HeuristicName[] {
  if (!Array.isArray(names)) {
    reject('heuristics', names, `give a list of names from ${HEURISTIC_NAMES.join(', ')}`);
  }
  for (const name of names) checkChoice('heuristics', name, HEURISTIC_NAMES);
  return HEURISTIC_NAMES.filter((name) => names.includes(name));
}
