import { type Group, Grouping, type Measure } from '../statistics/grouping.js';
import type { RowPlan } from '../../studies/plans/plan.js';
import { type Factor, factorOf } from './factors.js';
import type { RowReader, StudyRow } from './study-rows.js';

/** The systems with one level of one factor, or without a factor, all systems. */
export interface Margin {
  factor?: Factor;
  group: Group;
}

/** Keeps a paper's table short. */
const CLASSES = 4;
const MOST_VALUES = 24;

/** The settings that a study varies, as the factors of a table. */
export function studyFactors(plan: RowPlan): Factor[] {
  return plan.factors.map((variable) => factorOf(variable, CLASSES, MOST_VALUES));
}

/** Groups by each factor in turn, as the computational section of a paper does. */
export class Margins {
  readonly readers: RowReader[];
  private readonly blocks: { factor: Factor; grouping: Grouping<StudyRow> }[];
  private readonly overall: Grouping<StudyRow>;

  constructor(factors: readonly Factor[], measures: readonly Measure[]) {
    this.blocks = factors.map((factor) => ({ factor, grouping: new Grouping([factor], measures) }));
    this.overall = new Grouping([], measures);
    this.readers = [...this.blocks.map(({ grouping }) => grouping), this.overall];
  }

  get all(): Group {
    return this.overall.whole;
  }

  /** A block for each factor, and then all systems. */
  lines(): Margin[] {
    const blocks = this.blocks.flatMap(({ factor, grouping }) =>
      grouping.sorted().map((group) => ({ factor, group })),
    );
    return [...blocks, { group: this.all }];
  }
}
