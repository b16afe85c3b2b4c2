// The systems of an experiment: some instances in each cell of a grid.
import { type HeuristicName, NO_METHODS } from '../../inventory/methods/methods.js';
import type { MethodNames } from '../../inventory/methods/own-methods.js';
import { cellId } from '../experiments/cell-id.js';
import { solutionColumns } from '../rows/solution-columns.js';
import type { StoredRow } from '../rows/stored-row.js';
import type { Experiment } from '../experiments/experiment.js';
import { generateInstance } from '../experiments/generate.js';
import { type GridCell, gridCellsOf, isRandom } from '../experiments/grid.js';
import { settingCells, type Variable, variablesOf } from '../experiments/variables.js';
import type { SourceCell, Subject, SystemSource } from './source.js';

export class GeneratedSystems implements SystemSource {
  readonly name: string;
  readonly description?: string;
  readonly heuristics: HeuristicName[];
  readonly budget: number;
  readonly count: number;
  readonly cellCount: number;
  readonly isPaired: boolean;
  readonly nouns = { system: 'system', cell: 'cell' };
  readonly cells: GridCell[];
  readonly variables: Variable[];
  readonly answers: MethodNames = { bounds: [], heuristics: [] };
  readonly leadingColumns = ['cell', 'instance', 'cost_shape', 'cost_share'];
  readonly textColumns: string[] = [];
  readonly settings: Variable[];
  private readonly ids: string[] = [];
  private cellsById?: Map<string, GridCell>;

  constructor(readonly record: Experiment) {
    this.name = record.name;
    this.description = record.description;
    this.heuristics = record.heuristics;
    this.budget = Number(record.budget);
    this.cells = gridCellsOf(record);
    this.cellCount = this.cells.length;
    this.count = this.cells.length * record.instances;
    this.isPaired = record.paired === true;
    this.variables = variablesOf(record, this.cells);
    const taken = [...this.leadingColumns, ...solutionColumns().map(({ name }) => name)];
    this.settings = this.variables.filter(({ column }) => !taken.includes(column.name));
  }

  subjectAt(number: number): Subject {
    const { cell, id, instance } = this.locate(number);
    return this.subjectIn(cell, id, instance);
  }

  isLineOf(line: string, number: number): boolean {
    return line.startsWith(`${this.keyAt(number)},`);
  }

  cellOf(row: StoredRow): SourceCell {
    this.cellsById ??= new Map(this.cells.map((cell, index) => [this.idOf(index), cell]));
    const id = row.text('cell');
    const settings = this.cellsById.get(id) ?? row.refuse('cell', 'a cell of the experiment');
    const isSampled = isRandom(settings);
    return { id, settings, isSampled, isOneSystem: !isSampled };
  }

  subjectOf(row: StoredRow): Subject {
    const { id, settings } = this.cellOf(row);
    return this.subjectIn(settings, id, row.number('instance'));
  }

  keyAt(number: number): string {
    const { id, instance } = this.locate(number);
    return `${id},${instance}`;
  }

  keyOf(row: StoredRow): string {
    return `${row.text('cell')},${row.text('instance')}`;
  }

  private idOf(cellIndex: number): string {
    return (this.ids[cellIndex] ??= cellId(this.cells[cellIndex]));
  }

  private locate(number: number): { cell: GridCell; id: string; instance: number } {
    const { instances } = this.record;
    const index = Math.floor(number / instances);
    return { cell: this.cells[index], id: this.idOf(index), instance: (number % instances) + 1 };
  }

  private subjectIn(cell: GridCell, id: string, instance: number): Subject {
    const drawn = generateInstance(this.record, cell, id, instance);
    return {
      system: drawn.system,
      answers: NO_METHODS,
      answerCells: {},
      before: [id, instance, drawn.costShape, drawn.costShare],
      after: settingCells(this.settings, cell, drawn),
    };
  }
}
