import type { Group, Grouping, Measure } from '../rows/grouping.js';
import type { RowPlan } from '../sweep/plan.js';
import { flagMeasure, StudyMeasures } from './measures.js';
import { type StudyCell, type StudyRow, StudyRows } from './study-rows.js';
import { summaryLines } from './summary-columns.js';

export interface CellSummary {
  cell: StudyCell;
  group: Group;
}

/** The statistics that every sweep gets: for each cell, and over all systems. */
export class Summary extends StudyRows {
  readonly measures: StudyMeasures;
  /** The original bound is below a corrected bound that is proven. */
  readonly belowProven: Measure;
  /** Everything that a cell's statistics cover. */
  readonly summarised: Measure[];
  private readonly byCell: Grouping<StudyRow>;
  private readonly overall: Grouping<StudyRow>;

  constructor(plan: RowPlan) {
    super(plan);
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
      ...tested.flatMap(({ fails, extraCost, extraCostWhenFailing }) => [
        fails,
        extraCost,
        extraCostWhenFailing,
      ]),
      ...heuristics.flatMap(({ gap, feasible, isOwn }) => (isOwn ? [gap, feasible] : [gap])),
    ];
    this.byCell = this.groupBy(
      [{ levelOf: ({ cell }) => cell.id, isFixedIn: () => true }],
      this.summarised,
      {
        intervals: 'independent',
      },
    );
    this.overall = this.groupBy([], this.summarised);
  }

  summaryLines(): Iterable<string> {
    return summaryLines(this);
  }

  get all(): Group {
    return this.overall.whole;
  }

  /** In the order of the rows. */
  cellSummaries(): CellSummary[] {
    const cells = [...this.cells.values()];
    return this.byCell.groups().map((group, i) => ({ cell: cells[i], group }));
  }
}
