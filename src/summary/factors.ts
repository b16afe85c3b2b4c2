// A setting or a column as a key to group by, with the words for its levels.
import { Classes } from '../rows/classes.js';
import { type Column, shortNumber } from '../rows/column.js';
import { type Key, type Level, levelAsWritten, Measure } from '../rows/grouping.js';
import { settingColumn } from '../rows/setting-columns.js';
import { extremesOf } from '../sweep/experiment.js';
import type { Instance } from '../sweep/generate.js';
import type { Variable } from '../sweep/variables.js';
import type { StudyRow } from './study-rows.js';

export interface Factor extends Key<StudyRow> {
  column: Column;
  /** In a sentence. */
  noun: string;
  /** A level under the column's title, and on its own in a legend or a sentence. */
  text(level: Level): string;
  label(level: Level): string;
  /** Present if the levels are the numbers of classes. The measure is the value behind them. */
  classed?: { classes: Classes; measure: Measure };
}

/** What a table shows where there is no value. */
export const NONE = '–';
/** A range is treated on a logarithmic scale from this ratio of its ends. */
export const WIDE_RATIO = 16;

export function levelText(level: Level): string {
  return typeof level === 'number' ? shortNumber(level) : level || NONE;
}

/** The factor with its numbers put in classes. */
export function inClasses(factor: Factor, classes: Classes): Factor {
  const isClassed = (level: Level): level is number =>
    typeof level === 'number' && level < Infinity;
  const measure = new Measure(factor.column, (row) => {
    const level = factor.levelOf(row as StudyRow);
    return isClassed(level) ? level : null;
  });
  const named = (level: Level): Level => (isClassed(level) ? classes.label(level) : level);
  return {
    ...factor,
    levelOf(row) {
      const value = measure.valueIn(row);
      return typeof value === 'number' ? classes.indexOf(value) : factor.levelOf(row);
    },
    text: (level) => factor.text(named(level)),
    label: (level) => factor.label(named(level)),
    classed: { classes, measure },
  };
}

/** Parses no more of the row than a variable asks for. */
function instanceIn({ stored, cell }: StudyRow): Instance {
  return {
    get system() {
      return stored.system;
    },
    get costShape() {
      return (stored.text('cost_shape') || undefined) as Instance['costShape'];
    },
    get costShare() {
      return stored.optional('cost_share');
    },
    group: cell.group,
  };
}

function exactFactor(variable: Variable): Factor {
  const { column: name, title, noun, label, text = levelText, inCell } = variable;
  const isUsers = variable.name === 'group';
  const column = (isUsers ? undefined : settingColumn(name)) ?? { name, type: 'text', title: name };
  const read = (row: StudyRow): Level => {
    const { cell, stored } = row;
    const setting = inCell(cell.settings);
    if (setting !== undefined && typeof setting !== 'object') return setting;
    if (isUsers) return levelAsWritten(cell.group ?? '');
    if (column.type === 'number' && stored.has(name)) return stored.optional(name) ?? '';
    return variable.levelOf(cell.settings, instanceIn(row)) ?? '';
  };
  return {
    column: { ...column, axisTitle: title },
    noun,
    levelOf: read,
    isFixedIn: ({ cell }) => isUsers || ['number', 'string'].includes(typeof inCell(cell.settings)),
    text: (level) => (level === '' ? NONE : text(level)),
    label: (level) =>
      level === '' && !isUsers ? '' : label(typeof level === 'number' ? shortNumber(level) : level),
  };
}

/**
 * A number that is drawn is put in classes.
 * @param mostValues So is one with more values than this.
 */
export function factorOf(
  variable: Variable,
  classCount: number,
  mostValues: number = Infinity,
): Factor {
  const factor = exactFactor(variable);
  const { parameter } = variable;
  const values = extremesOf(parameter).filter((value) => typeof value === 'number');
  const isDrawn = 'uniform' in parameter || 'logUniform' in parameter;
  if (!isDrawn && values.length <= mostValues) return factor;
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const isLogarithmic = isDrawn ? 'logUniform' in parameter : low > 0 && high / low >= WIDE_RATIO;
  return inClasses(factor, new Classes(low, high, classCount, isLogarithmic));
}
