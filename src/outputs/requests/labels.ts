// The author's own words for columns, methods and values.
import { show } from '../../inventory/model/input-error.js';
import type { Column } from '../../studies/rows/column.js';
import { type Level, numberIn } from '../../studies/rows/levels.js';
import { columnStem } from '../../inventory/methods/methods.js';
import type { Factor } from '../summaries/factors.js';
import { withMathematics } from './typed-mathematics.js';

function retitled(column: Column, title: string): Column {
  return { ...column, title, axisTitle: title, isLabelled: true };
}

export class Labels {
  private readonly texts: Map<string, string>;
  /** On the labels that were asked for, where their mathematics cannot be set. */
  readonly faults = new Set<string>();
  private readonly used = new Set<string>();

  constructor(texts: Record<string, string> = {}) {
    this.texts = new Map(Object.entries(texts));
  }

  /** The names that nothing has asked for so far. */
  get unused(): string[] {
    return [...this.texts.keys()].filter((name) => !this.used.has(name));
  }

  of(name: string): string | undefined {
    this.used.add(name);
    const text = this.texts.get(name);
    return (
      text &&
      withMathematics(text, (fault) => this.faults.add(`in the label ${show(name)}, ${fault}`))
    );
  }

  /** Its own label wins over that of its method. */
  column(column: Column): Column {
    const { name, method, aspect } = column;
    const own = this.of(name);
    const label = method && (this.of(method.name) ?? this.of(columnStem(method.name)));
    if (own !== undefined) return { ...retitled(column, own), noun: own, label: undefined };
    if (!method || label === undefined) return column;
    const labelled = { ...column, method: { ...method, label } };
    if (!aspect) return retitled(labelled, label);
    return { ...labelled, title: `${aspect}: ${label}`, axisTitle: `${aspect} of ${label}` };
  }

  /** A value is named by itself, or as COLUMN.VALUE where two columns share it. */
  value(column: string, value: string, typed: string = value): string | undefined {
    return this.of(`${column}.${value}`) ?? this.of(typed);
  }

  factor(factor: Factor): Factor {
    const given = (level: Level): string | undefined => {
      const value = factor.classed ? factor.text(level) : String(level);
      const { name, type } = factor.column;
      // Among numbers, 0.90 is 0.9.
      const typed =
        type === 'number'
          ? [...this.texts.keys()].find((key) => numberIn(key) === level)
          : undefined;
      return this.value(name, value, (!factor.classed && typed) || value);
    };
    return {
      ...factor,
      text: (level) => given(level) ?? factor.text(level),
      label: (level) => given(level) ?? factor.label(level),
    };
  }
}
