// Turns a user's functions into entries for the list of methods, trusting nothing that they do.
import { BUILT_IN, columnStem, type Methods } from './methods.js';
import { InputError, show } from '../model/input-error.js';
import { checkLevels, copyOf, type Network, type System } from '../model/system.js';

/** In a study with parameters, their values follow the system. */
type Given<Settings> = [Settings] extends [never]
  ? [system: System]
  : [system: System, settings: Settings];

/** A bound on the optimal total stock, in units. `null` is no answer, and `Infinity` no bound. */
export type BoundFunction<Settings = never> = (...given: Given<Settings>) => number | null;

/** Local base-stock levels, upstream first. `null` is no answer. */
export type HeuristicFunction<Settings = never> = (...given: Given<Settings>) => number[] | null;

/** Any quantity of a system and its row of results. `null` is no value. */
export type MeasureFunction<Row = Record<string, unknown>> = (
  system: System,
  row: Row,
) => number | boolean | number[] | null;

export const OWN_COLUMNS = ['text', 'typed'] as const;
export type OwnColumns = (typeof OWN_COLUMNS)[number];

/** What a module given to `--methods` exports. The keys name the methods. */
export interface MethodsModule<Settings = never> {
  bounds?: Record<string, BoundFunction<Settings>>;
  heuristics?: Record<string, HeuristicFunction<Settings>>;
  measures?: Record<string, MeasureFunction<never>>;
  /** Files and folders that the methods read or run, other than imports, from the module's folder. */
  dependsOn?: string[];
  /** Whether measures get a file's own columns as text, or as numbers and flags where they all are. */
  ownColumns?: OwnColumns;
}

/** The second argument is a row for a measure, and the settings of a study with parameters. */
export type UserFunction = (system: System, second?: object) => unknown;

export type MethodKind = keyof MethodNames | 'measures';

/** The same tables, as we hold them. Nothing that their functions return is trusted. */
export type UserFunctions = Partial<Record<MethodKind, Record<string, UserFunction>>> & Floating;

export interface Floating {
  /** In a language that tells floats from integers: these entries of a second argument are floats. */
  useFloatsFor?(names: readonly string[]): void;
}

export interface MethodNames {
  bounds: string[];
  heuristics: string[];
}

/** A user's method went wrong on one system, which costs only its own answer there. */
export class MethodError extends Error {}

export function allNames(
  first: MethodNames | undefined,
  second: MethodNames | undefined,
): MethodNames {
  return {
    bounds: [...(first?.bounds ?? []), ...(second?.bounds ?? [])],
    heuristics: [...(first?.heuristics ?? []), ...(second?.heuristics ?? [])],
  };
}

/** Names that would give a column of ours a second meaning. Our later methods give way instead. */
const RESERVED = {
  bounds: [...BUILT_IN.bounds.flatMap(({ name, since }) => (since ? [] : name)), 'cost_lower'],
  heuristics: [
    ...BUILT_IN.heuristics.map(({ name }) => columnStem(name)),
    'optimal',
    'best_found',
    'echelon',
  ],
};

export function isReserved(kind: keyof MethodNames, name: string): boolean {
  return RESERVED[kind].includes(columnStem(name).toLowerCase());
}

export function checkMethodNames(names: MethodNames): void {
  for (const kind of ['bounds', 'heuristics'] as const) {
    const stems = names[kind].map(columnStem);
    for (const [i, name] of names[kind].entries()) {
      const refuse = (fault: string): never => {
        throw new InputError(`the ${kind.slice(0, -1)} name ${show(name)} ${fault}.`);
      };
      if (!/^\p{L}[\p{L}\p{N}_.-]{0,39}$/u.test(name)) {
        refuse('cannot head a column: start with a letter, and use up to 40 letters, digits and _');
      }
      if (isReserved(kind, name) || name in Object.prototype) refuse('is taken: choose another');
      if (stems.indexOf(stems[i]) < i) refuse('is given twice: rename one');
    }
  }
}

export function answerOf(method: UserFunction, network: Network, second?: object): unknown {
  const system = copyOf(network as System);
  try {
    const answer = second ? method(system, second) : method(system);
    if (answer instanceof Promise) {
      answer.catch(() => {});
      throw new MethodError('returned a promise: return the answer itself, without async.');
    }
    if (JSON.stringify(system) === JSON.stringify(copyOf(network))) return answer;
  } catch (error) {
    if (error instanceof MethodError) throw error;
    throw new MethodError(`threw ${show(error instanceof Error ? error.message : error)}.`);
  }
  throw new MethodError('changed its argument: work on a copy.');
}

function checkedBound(answer: unknown): number | null {
  if (answer === null || (typeof answer === 'number' && answer > -Infinity)) return answer;
  throw new MethodError(
    `returned ${answer === undefined ? 'nothing' : show(answer)}: return a number, or null for no answer.`,
  );
}

function checkedLevels(answer: unknown, stages: number): number[] {
  const levels = (ArrayBuffer.isView(answer) ? [...(answer as Int32Array)] : answer) as number[];
  try {
    checkLevels('policy', levels, stages);
  } catch (error) {
    throw new MethodError(`returned no valid levels: ${(error as Error).message}`);
  }
  return [...levels];
}

/** @param settings Only a study with parameters has any, since an older module may use that place. */
export function ownMethods(
  { bounds = {}, heuristics = {} }: UserFunctions,
  settings?: object,
): Methods {
  return {
    bounds: Object.entries(bounds).map(([name, method]) => ({
      name,
      label: `${name} (yours)`,
      role: 'tested',
      find: ({ chain }) =>
        checkedBound(answerOf(method.bind(bounds), chain.network, settings && { ...settings })),
    })),
    heuristics: Object.entries(heuristics).map(([name, method]) => ({
      name,
      mayMiss: true,
      run({ chain }) {
        const answer = answerOf(
          method.bind(heuristics),
          chain.network,
          settings && { ...settings },
        );
        return answer === null
          ? null
          : { local: checkedLevels(answer, chain.stages), complete: true };
      },
    })),
  };
}

/** Methods that answer from a lookup, such as a row of a file. Without one, they only hold names. */
export function answering(names: MethodNames, answers?: FixedAnswers): Methods {
  return ownMethods(functionsAnswering(names, answers));
}

interface FixedAnswers {
  bounds?: (number | null)[];
  heuristics?: (number[] | null)[];
}

export function functionsAnswering(names: MethodNames, answers: FixedAnswers = {}): UserFunctions {
  return {
    bounds: Object.fromEntries(
      names.bounds.map((name, i) => [name, () => answers.bounds?.[i] ?? null]),
    ),
    heuristics: Object.fromEntries(
      names.heuristics.map((name, i) => [name, () => answers.heuristics?.[i] ?? null]),
    ),
  };
}
