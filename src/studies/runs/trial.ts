// Calls a module again on a few stored rows. That shows a change whose cause nobody listed.
import { readLines } from '../../common/disk/disk.js';
import { boundOn } from '../../inventory/analyses/one-bound.js';
import { attempt } from '../../inventory/analyses/solve.js';
import { ownMethods, type UserFunctions } from '../../inventory/methods/own-methods.js';
import { Chain } from '../../inventory/model/chain.js';
import { evenlySpread } from '../../inventory/model/numbers.js';
import type { SweepDefinition } from '../experiments/definition.js';
import type { SweepFolder } from '../folders/sweep-folder.js';
import { upgrader } from '../folders/upgrade.js';
import { RowPlan } from '../plans/plan.js';
import { type Cell, cellText } from '../rows/csv-writer.js';
import { boundColumn, heuristicColumn } from '../rows/method-columns.js';
import { BETWEEN_ERRORS, type MethodFailure, methodFailuresIn } from '../rows/method-errors.js';
import { runMeasure, withoutMeasures } from '../rows/own-measures.js';
import { releaseOf } from '../rows/releases.js';
import { isRounding } from '../rows/rounding.js';
import { cellsOf, headerOf, StoredRow } from '../rows/stored-row.js';
import type { InspectedModule } from '../user-code/threads.js';

const ROWS_TRIED = 4;

export interface Trial {
  definition: SweepDefinition;
  /** The header of instances.csv, and then some of its rows. */
  lines: string[];
}

/** One position from each of `size` stretches, at a place that no axis of a grid keeps step with. */
export function sampleOf(rows: number, size: number): Set<number> {
  const startOf = (stretch: number): number => Math.floor((stretch * rows) / size);
  return new Set(
    Array.from({ length: size }, (_, i) => {
      const length = startOf(i + 1) - startOf(i);
      return startOf(i) + Math.floor(evenlySpread(i + 1) * length);
    }),
  );
}

/** Another machine may round the last digits differently. */
function isSameAnswer(stored: string, answer: Cell): boolean {
  const [before, now] = [stored, cellText(answer)].map((text) => text.split(' '));
  return (
    before.length === now.length &&
    before.every((one, i) => one === now[i] || isRounding(one, now[i], true))
  );
}

function differenceOn(row: StoredRow, plan: RowPlan, functions: UserFunctions): string | undefined {
  const { system, settings } = plan.source.subjectOf(row);
  const chain = new Chain(system);
  const { bounds, heuristics } = ownMethods(functions, settings);
  const errors: string[] = [];
  const calls = [
    ...bounds.map((bound) => ({
      method: `bound ${bound.name}`,
      column: boundColumn(bound.name),
      call: (): Cell => boundOn(chain, bound, 0),
    })),
    ...heuristics.map(({ name, run }) => ({
      method: `heuristic ${name}`,
      column: heuristicColumn(name, 'levels'),
      call: (): Cell => run({ chain, pricedBound: Infinity, work: 0 })?.local,
    })),
    ...Object.entries(functions.measures ?? {}).map(([name, measure]) => ({
      method: `measure ${name}`,
      column: name,
      call(): Cell {
        const { value, error } = runMeasure(name, measure, withoutMeasures(row), plan.measuring);
        if (error) errors.push(error);
        return value;
      },
    })),
  ];
  // A call that failed is tried again anyway, and one that runs out of time tells nothing.
  const differing = calls.find(({ method, column, call }) => {
    const isOwn = ({ kind, name }: MethodFailure): boolean =>
      `${kind.slice(0, -1)} ${name}` === method;
    if (methodFailuresIn(row).some(isOwn)) return false;
    if (!row.has(column)) return true;
    const answer = attempt(method, errors, call);
    const failures = methodFailuresIn(row.with({ method_errors: errors.join(BETWEEN_ERRORS) }));
    const isLate = failures.filter(isOwn).some(({ timeout }) => timeout);
    return !isLate && !isSameAnswer(row.text(column), answer);
  });
  return differing && `the ${differing.method}`;
}

/** For the module's own thread. */
export function methodThatDiffers(
  { definition, lines: [names, ...lines] }: Trial,
  functions: UserFunctions,
): string | undefined {
  const plan = new RowPlan(definition);
  functions.useFloatsFor?.(plan.floats);
  const [header, upgraded] = [headerOf(cellsOf(names)), upgrader(plan)];
  for (const line of lines) {
    const method = differenceOn(upgraded(new StoredRow(header, cellsOf(line))), plan, functions);
    if (method) return method;
  }
  return undefined;
}

/** The first method, in words, that no longer gives what a finished folder holds. */
export async function tryOnRows(
  module: InspectedModule,
  folder: SweepFolder,
): Promise<string | undefined> {
  const manifest = folder.readFinished();
  if (manifest.methods?.isErratic || releaseOf(manifest).keptNoModule) return undefined;
  const chosen = sampleOf(manifest.rows, Math.min(ROWS_TRIED, manifest.rows));
  const lines: string[] = [];
  let position = -1;
  for (const line of readLines(folder.instances)) {
    if (position < 0 || chosen.has(position)) lines.push(line);
    position++;
  }
  return module.ask({ definition: manifest, lines } satisfies Trial);
}
