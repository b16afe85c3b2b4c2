// Which systems a sweep or one of its shards holds, and in what order.
import { shellWord } from '../../common/disk/paths.js';
import { type HeuristicName, type Methods, methodsFor } from '../../inventory/methods/methods.js';
import { allNames, answering } from '../../inventory/methods/own-methods.js';
import { InputError } from '../../inventory/model/input-error.js';
import type { System } from '../../inventory/model/system.js';
import { csvLine } from '../rows/csv-writer.js';
import type { SweepDefinition } from '../experiments/definition.js';
import type { GridCell } from '../experiments/grid.js';
import type { StoredRow } from '../rows/stored-row.js';
import { GeneratedSystems } from './generated.js';
import { ListedSystems } from './listed.js';
import type { Subject, SystemSource } from './source.js';
import type { StoredTexts } from './text-store.js';
import type { Variable } from '../experiments/variables.js';
import { type Column, MAY_BE_EMPTY } from '../rows/column.js';
import { measureColumn, type MeasureTypes, type Measuring } from '../rows/own-measures.js';
import { settingColumn } from '../rows/setting-columns.js';
import { type Release, releaseOf, TODAY } from '../rows/releases.js';
import { layoutFor, MEASURES_SINCE } from '../rows/column-names.js';
import type { SolutionColumn } from '../rows/solution-column.js';
import { parametersText } from '../experiments/typed-parameters.js';

/** Shard `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

/** The format that first gave a column to each setting that varies. */
const SETTINGS_SINCE = 2;

/** The rows and columns of one shard. Shards take systems in turn, so their loads are alike. */
export class RowPlan {
  readonly source: SystemSource;
  readonly name: string;
  readonly heuristics: HeuristicName[];
  readonly budget: number;
  readonly correctedBudget: number;
  /** The user's methods and all methods, by name only: these answer nothing. */
  readonly own: Methods;
  readonly methods: Methods;
  readonly cells: GridCell[];
  /** The settings that get figures, and rows in tables. */
  readonly factors: Variable[];
  readonly variables: Variable[];
  readonly settings: Variable[];
  /** The oldest release that solved any of its rows. */
  readonly release: Release;
  readonly solutionColumns: SolutionColumn[];
  /** How many of those come before the settings. */
  readonly settingsAt: number;
  /** The names of the user's measures. */
  readonly measures: string[];
  readonly header: string;
  readonly columns: string[];
  /** Rows in this shard. */
  readonly rows: number;

  /** @param entries The systems of a listing, if they are to be solved. */
  constructor(
    readonly definition: SweepDefinition,
    readonly shard: Shard = WHOLE,
    readonly entries?: StoredTexts,
  ) {
    const source: SystemSource = definition.listing
      ? new ListedSystems(definition.listing, entries)
      : new GeneratedSystems(definition.experiment);
    this.source = source;
    const { name: ownName, heuristics, budget, correctedBudget = budget } = source.record;
    this.name = definition.title ?? ownName;
    this.heuristics = heuristics;
    this.budget = Number(budget);
    this.correctedBudget = Number(correctedBudget);
    this.own = answering(allNames(source.answers, definition.methods));
    this.cells = source.cells;
    this.variables = source.variables;
    this.factors = source.variables.filter(({ isMinor }) => !isMinor);
    this.settings = source.settings;
    this.release = releaseOf(definition);
    this.measures = definition.methods?.measures ?? [];
    const layout = layoutFor(methodsFor(heuristics, this.own), this.measures.length > 0, [
      ...source.leadingColumns,
      ...source.parameters,
      ...this.measures,
    ]);
    this.methods = layout.methods;
    this.solutionColumns = layout.columns;
    this.settingsAt = layout.columns.filter(({ since }) => since <= SETTINGS_SINCE).length;
    this.columns = this.columnsIn(TODAY.format);
    const twice = [...this.measures, ...source.parameters].find(
      (name) => this.columns.indexOf(name) < this.columns.lastIndexOf(name),
    );
    if (twice)
      throw new InputError(
        `two columns would be named ${twice}: rename your measure or parameter.`,
      );
    this.header = csvLine(this.columns);
    const { rowsPerSystem, count } = source;
    this.rows =
      rowsPerSystem *
      Math.max(0, Math.ceil((count / rowsPerSystem - shard.index + 1) / shard.count));
  }

  /** The columns that a format gave this plan. Each adds its own at the end. */
  columnsIn(format: number): string[] {
    const { source, solutionColumns, measures } = this;
    const columns = [
      ...source.leadingColumns.map((name) => ({ name, since: 1 })),
      ...solutionColumns,
      ...source.settings.map(({ column: { name } }) => ({ name, since: SETTINGS_SINCE })),
      ...measures.map((name) => ({ name, since: MEASURES_SINCE })),
    ];
    return columns
      .filter(({ since }) => since <= format)
      .toSorted((a, b) => a.since - b.since)
      .map(({ name }) => name);
  }

  /** The columns that the release of its rows did not keep, and that those rows do not give. */
  get lostColumns(): SolutionColumn[] {
    return this.solutionColumns.filter(
      ({ since, derive }) => since > this.release.format && !derive,
    );
  }

  /** What a count is of. With parameters, a system has several rows. */
  get noun(): 'system' | 'row' {
    return this.source.rowsPerSystem > 1 ? 'row' : 'system';
  }

  /** The same for a finding, which may be quoted alone, and what it calls a cell. */
  get nouns(): { system: string; cell: string } {
    const isPlainList = this.definition.listing && this.noun === 'system';
    return isPlainList
      ? { system: 'listed system', cell: 'group' }
      : { system: this.noun, cell: 'cell' };
  }

  /** Whether some rows have the same random numbers, which an interval must allow for. */
  get sharesDraws(): boolean {
    return this.source.isPaired || this.source.rowsPerSystem > 1;
  }

  /** Those of instances.csv, with their types. A user's own columns are text, and so is an axis of lists. */
  storedColumns(types: MeasureTypes = {}): Column[] {
    const { source, measures } = this;
    const known = [
      ...this.solutionColumns,
      ...source.settings
        .map(({ column }) => column)
        .filter(({ name }) => source.parameters.includes(name)),
    ];
    return this.columns.map((name): Column => {
      if (measures.includes(name)) return measureColumn(name, types[name]);
      if (source.textColumns.includes(name) || name === 'echelon_costs')
        return { name, type: 'text', title: name, ...MAY_BE_EMPTY };
      const column = known.find((one) => one.name === name) ?? settingColumn(name);
      // What is left are the policies that came with a list of systems.
      return column ?? { name, type: 'list', title: name, format: 'stock', ...MAY_BE_EMPTY };
    });
  }

  /** The user's columns of numbers, and the parameters with a fraction among their values. */
  get floats(): string[] {
    const isFraction = (value: unknown): boolean => typeof value === 'number' && value % 1 !== 0;
    return [
      ...Object.entries(this.source.record.parameters ?? {}).filter(([, all]) =>
        all.some(isFraction),
      ),
      ...Object.entries(this.definition.methods?.columnTypes ?? {}).filter(
        ([, type]) => type === 'number',
      ),
    ].map(([name]) => name);
  }

  /** What the user's measures get of a row. */
  get measuring(): Measuring {
    const { listing, methods: module } = this.definition;
    return {
      columns: this.storedColumns().filter(({ name }) => !this.measures.includes(name)),
      methods: this.methods,
      usersColumns: listing?.columns,
      ownColumns: module?.ownColumns,
      columnTypes: module?.columnTypes,
    };
  }

  /** The flags that run a user's module as it ran for this row. */
  moduleFlags(row: StoredRow, path: string = 'YOUR_MODULE'): string {
    const { parameters } = this.source.cellOf(row).settings;
    return `--methods ${shellWord(path)}${parameters ? ` --parameters ${shellWord(parametersText(parameters))}` : ''}`;
  }

  /** The place among the rows of all shards. */
  overall(position: number): number {
    const { rowsPerSystem } = this.source;
    const system = Math.floor(position / rowsPerSystem) * this.shard.count + this.shard.index - 1;
    return system * rowsPerSystem + (position % rowsPerSystem);
  }

  subjectAt(position: number): Subject {
    return this.source.subjectAt(this.overall(position));
  }

  /** Every system at once, so only for a small study. */
  systems(): System[] {
    return Array.from({ length: this.rows }, (_, position) => this.subjectAt(position).system);
  }

  /** Whether a line is the row that a position calls for. */
  belongs(line: string, position: number): boolean {
    return position < this.rows && this.source.isLineOf(line, this.overall(position));
  }
}
