// The systems of an experiment: some instances in each cell of a grid.
import { NO_METHODS } from '../../inventory/methods/methods.js';
import { cellId } from '../experiments/cell-id.js';
import type { StoredRow } from '../rows/stored-row.js';
import type { Experiment } from '../experiments/experiment.js';
import { generateInstance } from '../experiments/generate.js';
import { type GridCell, gridCellsOf, isRandom } from '../experiments/grid.js';
import { settingCells, type Variable, variablesOf } from '../experiments/variables.js';
import { isReservedColumn } from '../rows/column-names.js';
import { type SourceCell, type Subject, SystemSource } from './source.js';

export class GeneratedSystems extends SystemSource {
  readonly count: number;
  readonly cellCount: number;
  readonly isPaired: boolean;
  readonly cells: GridCell[];
  readonly variables: Variable[];
  readonly leadingColumns = ['cell', 'instance', 'cost_shape', 'cost_share'];
  readonly settings: Variable[];
  private readonly ids: string[] = [];
  private readonly systemIds = new Map<string, string>();
  private cellsById?: Map<string, number>;

  constructor(readonly record: Experiment) {
    super(record);
    this.cells = gridCellsOf(record);
    this.cellCount = this.cells.length;
    this.count = this.cells.length * record.instances;
    this.isPaired = record.paired === true;
    this.variables = variablesOf(record, this.cells);
    this.settings = this.variables.filter(
      ({ column: { name } }) => !this.leadingColumns.includes(name) && !isReservedColumn(name),
    );
  }

  subjectAt(number: number): Subject {
    const { cell, id, instance } = this.locate(number);
    return this.subjectIn(cell, id, instance);
  }

  isLineOf(line: string, number: number): boolean {
    const { id, instance } = this.locate(number);
    return line.startsWith(`${id},${instance},`);
  }

  cellOf(row: StoredRow): SourceCell {
    this.cellsById ??= new Map(this.cells.map((_, index) => [this.idOf(index), index]));
    const id = row.text('cell');
    const index = this.cellsById.get(id) ?? row.refuse('cell', 'a cell of the experiment');
    const settings = this.cells[index];
    const isSampled = isRandom(settings);
    const ofParameters =
      this.rowsPerSystem > 1
        ? Math.floor(index / this.rowsPerSystem) * this.record.instances
        : undefined;
    return {
      id,
      settings,
      isSampled,
      isOneSystem: !isSampled,
      firstPair: this.isPaired ? 0 : ofParameters,
    };
  }

  subjectOf(row: StoredRow): Subject {
    const { id, settings } = this.cellOf(row);
    return this.subjectIn(settings, id, row.number('instance'));
  }

  keyAt(number: number): string {
    const { cell, id, instance } = this.locate(number);
    return `${this.systemIdOf(cell, id)},${instance}`;
  }

  keyOf(row: StoredRow): string {
    const { settings, id } = this.cellOf(row);
    return `${this.systemIdOf(settings, id)},${row.text('instance')}`;
  }

  /** The id that the cell would have without parameters, which never change a system. */
  private systemIdOf(cell: GridCell, id: string): string {
    const { parameters, ...ofSystem } = cell;
    if (parameters && !this.systemIds.has(id)) this.systemIds.set(id, cellId(ofSystem));
    return this.systemIds.get(id) ?? id;
  }

  private idOf(cellIndex: number): string {
    return (this.ids[cellIndex] ??= cellId(this.cells[cellIndex]));
  }

  private locate(number: number): { cell: GridCell; id: string; instance: number } {
    const { instances } = this.record;
    const { rowsPerSystem } = this;
    const system = Math.floor(number / rowsPerSystem);
    const index = Math.floor(system / instances) * rowsPerSystem + (number % rowsPerSystem);
    return { cell: this.cells[index], id: this.idOf(index), instance: (system % instances) + 1 };
  }

  private subjectIn(cell: GridCell, id: string, instance: number): Subject {
    const drawn = generateInstance(this.record, cell, this.systemIdOf(cell, id), instance);
    return {
      settings: cell.parameters,
      system: drawn.system,
      answers: NO_METHODS,
      answerCells: {},
      before: [id, instance, drawn.costShape, drawn.costShare],
      after: settingCells(this.settings, cell, drawn),
    };
  }
}
