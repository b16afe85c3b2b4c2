// Which systems a sweep or one of its shards holds, and in what order.
import { type HeuristicName, type Methods, methodsFor } from '../../inventory/methods/methods.js';
import { allNames, answering } from '../../inventory/methods/own-methods.js';
import type { System } from '../../inventory/model/system.js';
import { csvLine } from '../rows/csv-writer.js';
import { laterColumns, solutionColumns } from '../rows/solution-columns.js';
import type { SweepDefinition } from '../experiments/definition.js';
import type { GridCell } from '../experiments/grid.js';
import { GeneratedSystems } from './generated.js';
import { ListedSystems } from './listed.js';
import type { Subject, SystemSource } from './source.js';
import type { StoredTexts } from './text-store.js';
import type { Variable } from '../experiments/variables.js';
import type { SolutionColumn } from '../rows/method-columns.js';

/** Shard `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

/** The rows and columns of one shard. Shards take rows in turn, so their loads are alike. */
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
  /** The columns that come from solving: those before the settings, and those after. */
  readonly solutionColumns: SolutionColumn[];
  readonly laterColumns: SolutionColumn[];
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
    this.name = definition.title ?? source.name;
    this.heuristics = source.heuristics;
    this.budget = source.budget;
    this.correctedBudget = Number(source.record.correctedBudget ?? source.budget);
    this.own = answering(allNames(source.answers, definition.methods));
    this.methods = methodsFor(source.heuristics, this.own);
    this.cells = source.cells;
    this.variables = source.variables;
    this.factors = source.variables.filter(({ isMinor }) => !isMinor);
    this.settings = source.settings;
    // Each release adds its columns at the end, so that older ones keep their places.
    this.laterColumns = laterColumns(this.methods);
    this.solutionColumns = solutionColumns(this.methods).filter(
      ({ name }) => !this.laterColumns.some((column) => column.name === name),
    );
    this.columns = [
      ...source.leadingColumns,
      ...this.solutionColumns.map(({ name }) => name),
      ...source.settings.map(({ column }) => column.name),
      ...this.laterColumns.map(({ name }) => name),
    ];
    this.header = csvLine(this.columns);
    this.rows = Math.max(0, Math.ceil((source.count - shard.index + 1) / shard.count));
  }

  /** The place among the rows of all shards. */
  overall(position: number): number {
    return position * this.shard.count + this.shard.index - 1;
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
