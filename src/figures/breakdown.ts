// Sorts rows along one setting, and keeps apart the series and panels that other settings make.
import { COST_SHAPES } from '../sweep/schema.js';
import type { InstanceRow, StudyCell } from '../sweep/summary/instance-row.js';
import { Groups, Mean } from '../rows/statistics.js';
import type { Level, Variable } from '../sweep/variables.js';
import { listed, sentences } from '../text/wording.js';
import { type Classes, classesFor } from './bins.js';
import { distinct } from './figure.js';
import { MOST_SERIES } from './theme.js';
import type { Axis } from './series-chart.js';

const MOST_VALUES = 60;
const MOST_STEPS = 8;
const MOST_NAMES = 30;
const CLASSES = 6;

/** Which settings keep systems apart, as far as a figure has room. The rest are pooled. */
export class Split {
  private readonly series: Variable[] = [];
  private readonly panels: Variable[] = [];
  private readonly pooled: Variable[] = [];

  constructor(others: readonly Variable[], room: { series: number; panels: number }) {
    const fits = (taken: Variable[], { levels }: Variable, most: number): boolean =>
      taken.reduce((count, variable) => count * variable.levels, levels) <= most;
    for (const variable of others.filter(({ levels, name }) => levels > 0 && name)) {
      // Several settings in one legend read badly, unless they make very few series.
      if (
        fits(this.series, variable, this.series.length > 0 ? Math.min(4, room.series) : room.series)
      )
        this.series.push(variable);
      else (fits(this.panels, variable, room.panels) ? this.panels : this.pooled).push(variable);
    }
  }

  /** Whether all systems of a cell go to one series and panel. */
  isFixedIn({ settings }: StudyCell): boolean {
    return [...this.series, ...this.panels].every(
      ({ inCell }) => typeof inCell(settings) !== 'object',
    );
  }

  labelsOf(row: InstanceRow): { series: string; panel: string } {
    const label = (variables: Variable[]): string =>
      variables
        .flatMap((variable) =>
          [variable.levelOf(row.cell.settings, row)].flatMap((level) =>
            level === undefined ? [] : variable.label(level),
          ),
        )
        .join(', ');
    return { series: label(this.series), panel: label(this.panels) };
  }

  get remark(): string | undefined {
    return this.pooled.length > 0
      ? `Each mark pools all values of ${listed(this.pooled.map(({ noun }) => noun))}.`
      : undefined;
  }

  /** Cost shapes keep their look from figure to figure. */
  get palette(): string[] | undefined {
    const [only, ...others] = this.series;
    return only?.name === 'cost-shape' && others.length === 0
      ? COST_SHAPES.map(only.label)
      : undefined;
  }
}

export interface Placed<T> {
  series: string;
  panel: string;
  x: Level;
  /** Its place in words. */
  where: string;
  value: T;
}

interface Line<T> {
  series: string;
  panel: string;
  slots: Groups<Level, { levels: Mean; value: T }>;
}

export class Breakdown<T> {
  readonly split: Split;
  private readonly classes: Classes | undefined;
  private readonly lines = new Map<string, Line<T>>();
  private readonly byCell = new Map<StudyCell, Line<T>>();

  constructor(
    readonly variable: Variable,
    variables: readonly Variable[],
    private readonly create: () => T,
    room: { series: number; panels: number } = { series: MOST_SERIES, panels: 6 },
  ) {
    this.split = new Split(
      variables.filter((other) => other !== variable),
      room,
    );
    const { parameter } = variable;
    const isNumeric = !Array.isArray(parameter) || typeof parameter[0] === 'number';
    this.classes = isNumeric ? classesFor(parameter as number[], MOST_VALUES, CLASSES) : undefined;
  }

  /** Nothing if the setting does not apply to the row. */
  at(row: InstanceRow): T | undefined {
    const level = this.variable.levelOf(row.cell.settings, row);
    if (level === undefined) return undefined;
    const isClassed = this.classes?.exact === false;
    const slot = (this.byCell.get(row.cell) ?? this.lineOf(row)).slots.at(
      isClassed ? (this.classes?.of(level as number) ?? 0) : level,
    );
    if (isClassed) slot.levels.add(level as number);
    return slot.value;
  }

  /** None if there are too many names for an axis, or too few positions. */
  placed(): Placed<T>[] {
    const isNamed = this.isNamed();
    const count = this.levels().length;
    if (count < 2 || count > (isNamed ? MOST_NAMES : 2 * MOST_VALUES)) return [];
    return [...this.lines.values()].flatMap(({ series, panel, slots }) =>
      [...slots].map(([level, { levels, value }]) => {
        const middle = Number(levels.value?.toPrecision(5) ?? level);
        const label =
          levels.count > 0
            ? `${this.variable.label(Number(middle.toPrecision(3)))} on average`
            : this.variable.label(level);
        return {
          series,
          panel,
          x: isNamed ? label : middle,
          where: [panel, series, label].filter(Boolean).join(', '),
          value,
        };
      }),
    );
  }

  get axis(): Axis {
    const { title, name } = this.variable;
    const isShort = this.classes?.exact !== false && this.levels().length <= MOST_STEPS;
    const scale = this.isNamed()
      ? 'names'
      : isShort
        ? 'steps'
        : this.classes?.logarithmic
          ? 'log'
          : 'linear';
    return { title, scale, format: name === 'target' ? '~%' : undefined };
  }

  get remark(): string {
    const classes =
      this.classes?.exact === false &&
      `Systems are grouped in ${CLASSES} classes of ${this.variable.noun}, each drawn at its mean.`;
    return sentences(classes, this.split.remark);
  }

  private levels(): Level[] {
    return distinct([...this.lines.values()].flatMap(({ slots }) => [...slots.keys()]));
  }

  private isNamed(): boolean {
    return this.levels().some((level) => level === '' || !Number.isFinite(Number(level)));
  }

  private lineOf(row: InstanceRow): Line<T> {
    const labels = this.split.labelsOf(row);
    const key = JSON.stringify(labels);
    const line = this.lines.get(key) ?? {
      ...labels,
      slots: new Groups(() => ({ levels: new Mean(), value: this.create() })),
    };
    this.lines.set(key, line);
    if (this.split.isFixedIn(row.cell)) this.byCell.set(row.cell, line);
    return line;
  }
}

/** "from A (where) to B (where)", for a finding. */
export function extremes<T extends { where: string }>(
  items: readonly T[],
  size: (item: T) => number,
  text: (item: T) => string,
): string {
  const sorted = items.toSorted((a, b) => size(a) - size(b));
  const [least, most] = [sorted[0], sorted[sorted.length - 1]];
  if (size(least) === size(most) && text(least) === text(most))
    return `is ${text(least)} throughout`;
  const place = (item: T): string =>
    `${items.filter((other) => size(other) === size(item)).length > 1 ? 'for example ' : ''}${item.where}`;
  return `runs from ${text(least)} (${place(least)}) to ${text(most)} (${place(most)})`;
}
