// The one step from rows to statistics: sort rows into groups by keys, and reduce measures in each.
import { type Column, type Value, valueIn } from '../../studies/rows/column.js';
import { type Level, sortedLevels } from '../../studies/rows/levels.js';
import { Statistic } from './statistic.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import { sum } from '../../inventory/model/numbers.js';

export interface Observation {
  stored: StoredRow;
  /** Rows of one cell mostly follow each other, and share many levels. */
  cell?: object;
  /** The name of its study. */
  study?: string;
  /** Whether its system was drawn at random. */
  isSampled: boolean;
  /** In a paired study, the instance number that it shares with the systems that depend on it. */
  pair?: number;
}

export interface Key<Row extends Observation = Observation> {
  levelOf(row: Row): Level;
  /** Whether all rows of this row's cell have its level, which saves looking at the others. */
  isFixedIn?(row: Row): boolean;
}

/** Where a value is unproven, a measure may give what is known of it instead. */
export interface StandIn {
  /** How the true value compares with the stand-in. */
  sign: '≥' | '≤' | '≈';
  isIn(row: Observation): boolean;
}

/** A number for each row: a column, or something that follows from columns. */
export class Measure {
  private lastRow: Observation | undefined;
  private lastValue: Value;

  constructor(
    readonly column: Column,
    private readonly read: (row: Observation) => Value = ({ stored }) => valueIn(stored, column),
    readonly standIn?: StandIn,
  ) {}

  /** Many groupings ask about the same row in turn, so the last answer is kept. */
  valueIn(row: Observation): Value {
    if (row !== this.lastRow) {
      this.lastValue = this.read(row);
      this.lastRow = row;
    }
    return this.lastValue;
  }

  /** The same, where an unknown value counts as none. */
  whereKnown(): Measure {
    return new Measure(this.column, (row) => this.valueIn(row) ?? null, this.standIn);
  }
}

export class Group {
  systems = 0;
  /** Systems that do not count, so that the measures rest on the same ones. */
  leftOut = 0;
  readonly statistics: Statistic[];
  /** The study that its first row belongs to. */
  study: string | undefined;

  /** @param levels One for each key. */
  constructor(
    readonly levels: readonly Level[],
    private readonly measures: readonly Measure[],
  ) {
    this.statistics = measures.map(() => new Statistic());
  }

  of(measure: Measure): Statistic {
    const statistic = this.statistics[this.measures.indexOf(measure)];
    if (!statistic) throw new Error(`${measure.column.name} was not gathered for this group.`);
    return statistic;
  }
}

export function systemsIn(groups: readonly Group[]): number {
  return sum(groups.map(({ systems }) => systems));
}

export interface GroupingOptions<Row> {
  /** Only these rows count. */
  where?(row: Row): boolean;
  /** In each group, count only the systems where all the measures are finite or unknown. */
  sameSystems?: boolean;
  /** With `sameSystems`, an infinite value still counts, even in a system that is left out. */
  keepsInfinite?: boolean;
  /**
   * Rows of a paired study depend on each other, so they get intervals only on request: `pooled`
   * keeps totals for each instance, and `independent` promises that no group mixes cells.
   */
  intervals?: 'pooled' | 'independent';
  /** Keep every value, for medians. */
  keepsValues?: boolean;
}

interface Branch {
  next?: Map<Level, Branch>;
  /** The group here: whole, or with `sameSystems` in a part for each set of missing measures. */
  parts?: { gaps: string; group: Group }[];
}

/** Memory grows with the groups, and not with the rows. */
export class Grouping<Row extends Observation = Observation> {
  private readonly root: Branch = {};
  /** Where the rows of the latest cell go, after the keys that are fixed in it. */
  private shortcut: { cell?: object; branch: Branch; depth: number } = {
    branch: this.root,
    depth: 0,
  };
  private readonly leaves: NonNullable<Branch['parts']>[] = [];

  constructor(
    readonly keys: readonly Key<Row>[],
    readonly measures: readonly Measure[],
    private readonly options: GroupingOptions<Row> = {},
  ) {}

  /** Returns the row's group, unless the row does not count. */
  add(row: Row): Group | undefined {
    const { where, intervals } = this.options;
    if (where && !where(row)) return undefined;
    const group = this.groupOf(row);
    const isSampled = row.isSampled && (row.pair === undefined || intervals !== undefined);
    const instance = intervals === 'pooled' ? row.pair : undefined;
    if (group.systems++ === 0) group.study = row.study;
    if (group.study !== row.study)
      for (const statistic of group.statistics) statistic.mixesStudies = true;
    for (let i = 0; i < this.measures.length; i++) {
      const measure = this.measures[i];
      group.statistics[i].add(measure.valueIn(row), isSampled, instance);
      if (measure.standIn?.isIn(row)) group.statistics[i].unproven++;
    }
    return group;
  }

  /** The groups come in the order of their first rows. */
  groups(): Group[] {
    return this.leaves.map((parts) =>
      this.options.sameSystems ? this.shared(parts.map(({ group }) => group)) : parts[0].group,
    );
  }

  /** Key by key, in the order of `sortedLevels`. */
  sorted(): Group[] {
    const groups = this.groups();
    const ranks = this.keys.map((_, k) => {
      const levels = sortedLevels(groups.map((group) => group.levels[k]));
      return new Map(levels.map((level, rank) => [level, rank]));
    });
    const rankOf = (group: Group, k: number): number => ranks[k].get(group.levels[k]) ?? 0;
    return groups.toSorted((a, b) => {
      const k = a.levels.findIndex((level, i) => level !== b.levels[i]);
      return k < 0 ? 0 : rankOf(a, k) - rankOf(b, k);
    });
  }

  /** The one group of a grouping without keys. */
  get whole(): Group {
    return this.groups()[0] ?? new Group([], this.measures);
  }

  private branchOf(row: Row): Branch {
    const isNewCell = row.cell !== this.shortcut.cell;
    if (isNewCell) this.shortcut = { cell: row.cell, branch: this.root, depth: 0 };
    const { shortcut, keys } = this;
    let { branch } = shortcut;
    for (let k = shortcut.depth; k < keys.length; k++) {
      const level = keys[k].levelOf(row);
      branch.next ??= new Map();
      let next = branch.next.get(level);
      if (!next) branch.next.set(level, (next = {}));
      branch = next;
      if (isNewCell && shortcut.depth === k && keys[k].isFixedIn?.(row))
        [shortcut.branch, shortcut.depth] = [branch, k + 1];
    }
    return branch;
  }

  private groupOf(row: Row): Group {
    const branch = this.branchOf(row);
    if (!branch.parts) this.leaves.push((branch.parts = []));
    const gaps = this.options.sameSystems ? this.gapsIn(row) : '';
    for (const part of branch.parts) if (part.gaps === gaps) return part.group;
    const levels = this.keys.map((key) => key.levelOf(row));
    const group = new Group(levels, this.measures);
    if (this.options.keepsValues) for (const statistic of group.statistics) statistic.values = [];
    branch.parts.push({ gaps, group });
    return group;
  }

  /** Names the measures that have no value to compare in a row. */
  private gapsIn(row: Row): string {
    let gaps = '';
    for (let i = 0; i < this.measures.length; i++) {
      const value = this.measures[i].valueIn(row);
      if (value === null || (value === Infinity && !this.options.keepsInfinite)) gaps += `${i} `;
    }
    return gaps;
  }

  /** Joins the parts that have every measure. A measure that would leave no systems stays empty. */
  private shared(parts: readonly Group[]): Group {
    const { keepsInfinite } = this.options;
    let kept = parts;
    const included: number[] = [];
    for (const i of this.measures.keys()) {
      const having = kept.filter(
        ({ statistics }) => statistics[i].count > (keepsInfinite ? 0 : statistics[i].infinite),
      );
      if (having.length === 0) continue;
      kept = having;
      included.push(i);
    }
    const group = new Group(parts[0].levels, this.measures);
    for (const part of parts) {
      if (!kept.includes(part)) {
        group.leftOut += part.systems;
        for (const i of keepsInfinite ? included : []) {
          group.statistics[i].infinite += part.statistics[i].infinite;
          group.statistics[i].negativeInfinite += part.statistics[i].negativeInfinite;
        }
        continue;
      }
      group.systems += part.systems;
      for (const i of included) group.statistics[i].merge(part.statistics[i]);
    }
    return group;
  }
}
