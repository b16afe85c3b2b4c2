import type { Group, Grouping, GroupingOptions, Measure } from '../rows/grouping.js';
import { type Factor, factorOf } from './factors.js';
import type { StudyRow, StudyRows } from './study-rows.js';

/** The systems with one level of one factor, or without a factor, all systems. */
export interface Margin {
  factor?: Factor;
  group: Group;
}

/** Keeps a paper's table short. */
const CLASSES = 4;
const MOST_VALUES = 24;

/** The settings that a study varies, as the factors of a table. */
export function studyFactors({ plan }: StudyRows): Factor[] {
  return plan.variables
    .filter(({ name }) => name)
    .map((variable) => factorOf(variable, CLASSES, MOST_VALUES));
}

/** Groups by each factor in turn, as the computational section of a paper does. */
export class Margins {
  private readonly groupings: Grouping<StudyRow>[];
  private readonly overall: Grouping<StudyRow>;

  constructor(
    rows: StudyRows,
    private readonly factors: readonly Factor[],
    measures: readonly Measure[],
    options?: GroupingOptions<StudyRow>,
  ) {
    this.groupings = factors.map((factor) => rows.groupBy([factor], measures, options));
    this.overall = rows.groupBy([], measures, options);
  }

  get all(): Group {
    return this.overall.whole;
  }

  /** A block for each factor, and then all systems. */
  lines(): Margin[] {
    const blocks = this.factors.flatMap((factor, i) =>
      this.groupings[i].sorted().map((group) => ({ factor, group })),
    );
    return [...blocks, { group: this.all }];
  }
}
