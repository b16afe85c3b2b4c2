import { type Group, Grouping, type Key, type Measure } from '../statistics/grouping.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import { flagMeasure, StudyMeasures } from './measures.js';
import type { RowReader, StudyCell, StudyRow } from './study-rows.js';

export interface CellSummary {
  cell: StudyCell;
  group: Group;
}

/** The statistics that every sweep gets: for each cell, and over all systems. */
export class Summary {
  readonly readers: RowReader[];
  /** By their ids, in the order of the rows. */
  readonly cells = new Map<string, StudyCell>();
  readonly measures: StudyMeasures;
  /** The original bound is below a corrected bound that is proven. */
  readonly belowProven: Measure;
  /** Everything that a cell's statistics cover. */
  readonly summarised: Measure[];
  private readonly byCell: Grouping<StudyRow>;
  private readonly overall: Grouping<StudyRow>;

  constructor(readonly plan: RowPlan) {
    const measures = new StudyMeasures(plan);
    const { belowCorrected, corrected, bounds, tested, heuristics } = measures;
    this.measures = measures;
    this.belowProven = flagMeasure(
      'original_below_proven',
      'Original below a proven corrected bound',
      (row) => belowCorrected.valueIn(row) === 1 && !corrected.value.standIn?.isIn(row),
    );
    this.summarised = [
      measures.unproven,
      measures.optimalTotal,
      measures.optimalCost,
      measures.saving,
      belowCorrected,
      this.belowProven,
      corrected.value,
      ...bounds.map(({ slack }) => slack),
      ...tested.flatMap((bound) => [bound.fails, bound.extraCost, bound.extraCostWhenFailing]),
      ...heuristics.flatMap(({ gap, feasible, isOwn }) => (isOwn ? [gap, feasible] : [gap])),
    ];
    const cellKey: Key<StudyRow> = { levelOf: ({ cell }) => cell.id, isFixedIn: () => true };
    this.byCell = new Grouping([cellKey], this.summarised, { intervals: 'independent' });
    this.overall = new Grouping([], this.summarised);
    const keepCell: RowReader = { add: ({ cell }) => this.cells.set(cell.id, cell) };
    this.readers = [this.byCell, this.overall, keepCell];
  }

  get all(): Group {
    return this.overall.whole;
  }

  /** The cells come in the order of the rows. */
  cellSummaries(): CellSummary[] {
    return this.byCell.groups().map((group) => ({
      cell: this.cells.get(String(group.levels[0])) as StudyCell,
      group,
    }));
  }
}
