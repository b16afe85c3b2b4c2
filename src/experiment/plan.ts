import { csvLine } from '../files/csv-writer.js';
import { SOLUTION_COLUMNS, solutionCells } from '../files/solution-columns.js';
import { solve } from '../solve.js';
import type { Experiment } from './experiment.js';
import { generateInstance, type Instance } from './generate.js';
import { cellId, cellsOf, type GridCell } from './grid.js';

/** Shard `index` of `count`, from 1. */
export interface Shard {
  index: number;
  count: number;
}

const WHOLE: Shard = { index: 1, count: 1 };

export const INSTANCES_HEADER = csvLine([
  'cell',
  'instance',
  'cost_shape',
  'cost_share',
  ...SOLUTION_COLUMNS,
]);

/** The rows of one shard, by position. Shards take rows in turn, so their loads are alike. */
export class Plan {
  readonly cells: GridCell[];
  readonly rows: number;
  private readonly ids: string[] = [];

  constructor(
    readonly experiment: Experiment,
    readonly shard: Shard = WHOLE,
  ) {
    this.cells = cellsOf(experiment);
    this.rows = Math.max(
      0,
      Math.ceil((this.cells.length * experiment.instances - shard.index + 1) / shard.count),
    );
  }

  private locate(position: number): { cell: GridCell; id: string; number: number } {
    const overall = position * this.shard.count + this.shard.index - 1;
    const index = Math.floor(overall / this.experiment.instances);
    const cell = this.cells[index];
    return {
      cell,
      id: (this.ids[index] ??= cellId(cell)),
      number: (overall % this.experiment.instances) + 1,
    };
  }

  /** How the row at a position must begin. */
  prefixAt(position: number): string {
    const { id, number } = this.locate(position);
    return `${id},${number},`;
  }

  instanceAt(position: number): Instance {
    const { cell, id, number } = this.locate(position);
    return generateInstance(this.experiment.seed, cell, id, number);
  }

  /** Solves the instance at a position and returns its line of instances.csv. */
  lineAt(position: number): string {
    const { system, costShape, costShare } = this.instanceAt(position);
    const { budget, heuristics } = this.experiment;
    const solution = solve(system, { budget: Number(budget), heuristics });
    return this.prefixAt(position) + csvLine([costShape, costShare, ...solutionCells(solution)]);
  }
}
