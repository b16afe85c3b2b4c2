// Which systems a sweep or one of its shards holds, and in what order.
import { csvLine } from '../rows/csv-writer.js';
import { solutionColumns } from '../rows/solution-columns.js';
import { type HeuristicName, type Methods, methodsFor } from '../methods/methods.js';
import type { System } from '../model/system.js';
import { allNames, answering } from '../methods/own-methods.js';
import type { SweepDefinition } from './definition.js';
import { generateInstance, type Instance } from './generate.js';
import { cellId, cellsOf, type GridCell } from './grid.js';
import { policyColumn } from './listed.js';
import { listedVariables, type Variable, variablesOf } from './variables.js';

/** Shard `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

/** The rows and columns of one shard. Shards take rows in turn, so their loads are alike. */
export class RowPlan {
  readonly name: string;
  readonly heuristics: HeuristicName[];
  readonly budget: number;
  /** The user's methods and all methods, by name only: these answer nothing. */
  readonly own: Methods;
  readonly methods: Methods;
  /** None for a list of systems, whose cells are its groups. */
  readonly cells: GridCell[];
  readonly variables: Variable[];
  /** The variables that need a column, because no other holds them. */
  readonly settings: Variable[];
  readonly header: string;
  readonly columns: string[];
  /** Rows in all shards, and in this one. */
  readonly total: number;
  readonly rows: number;
  private readonly ids: string[] = [];

  constructor(
    readonly definition: SweepDefinition,
    readonly shard: Shard = WHOLE,
  ) {
    const { experiment, listing, methods } = definition;
    const { name, heuristics, budget } = experiment ?? listing;
    [this.name, this.heuristics, this.budget] = [name, heuristics, Number(budget)];
    this.own = answering(allNames(listing?.answers, methods));
    this.methods = methodsFor(heuristics, this.own);
    this.cells = experiment ? cellsOf(experiment) : [];
    this.variables = experiment ? variablesOf(experiment, this.cells) : listedVariables(listing);
    const leading = listing
      ? ['name', ...listing.columns, ...listing.answers.heuristics.map(policyColumn)]
      : ['cost_shape', 'cost_share'];
    const columns = [
      'cell',
      'instance',
      ...leading,
      ...solutionColumns(this.own).map(([column]) => column),
    ];
    this.settings = this.variables.filter(({ column }) => !columns.includes(column));
    this.columns = [...columns, ...this.settings.map(({ column }) => column)];
    this.header = csvLine(this.columns);
    this.total = experiment ? this.cells.length * experiment.instances : listing.count;
    this.rows = Math.max(0, Math.ceil((this.total - shard.index + 1) / shard.count));
  }

  /** The place among the rows of all shards. */
  overall(position: number): number {
    return position * this.shard.count + this.shard.index - 1;
  }

  idOf(cellIndex: number): string {
    return (this.ids[cellIndex] ??= cellId(this.cells[cellIndex]));
  }

  /** Of a generated row. */
  locate(position: number): { cell: GridCell; id: string; number: number } {
    const { instances = 1 } = this.definition.experiment ?? {};
    const overall = this.overall(position);
    const index = Math.floor(overall / instances);
    return { cell: this.cells[index], id: this.idOf(index), number: (overall % instances) + 1 };
  }

  instanceAt(position: number): Instance {
    const { cell, id, number } = this.locate(position);
    return generateInstance(this.definition.experiment?.seed ?? 0, cell, id, number);
  }

  /** Every generated system at once, so only for a small study. */
  systems(): System[] {
    return Array.from({ length: this.rows }, (_, position) => this.instanceAt(position).system);
  }

  /** Whether a line is the row that a position calls for. */
  belongs(line: string, position: number): boolean {
    if (position >= this.rows) return false;
    if (this.definition.listing)
      return line.startsWith(`,${this.overall(position) + 1},`, line.indexOf(','));
    const { id, number } = this.locate(position);
    return line.startsWith(`${id},${number},`);
  }
}
