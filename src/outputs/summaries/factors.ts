// A setting or a column as a key to group by, with the words for its levels.
import { Classes } from '../statistics/classes.js';
import { type Column, formatted, nounOf, shortNumber } from '../../studies/rows/column.js';
import { type Key, Measure } from '../statistics/grouping.js';
import { extremesOf } from '../../studies/experiments/experiment.js';
import type { Instance } from '../../studies/experiments/generate.js';
import type { Variable } from '../../studies/experiments/variables.js';
import { orderSizeLabel } from '../../common/text/settings.js';
import { type Level, levelAsWritten, numberIn } from '../../studies/rows/levels.js';
import type { StudyRow } from './study-rows.js';

export interface Factor extends Key<StudyRow> {
  column: Column;
  /** What a sentence calls it. */
  noun: string;
  /** A level under the column's title, and on its own in a legend or a sentence. */
  text(level: Level): string;
  label(level: Level): string;
  /** Present if the levels are the numbers of classes. The measure is the value behind them. */
  classed?: { classes: Classes; measure: Measure; unclassed: Factor; sizes: number[] };
}

/** What a table shows where there is no value. */
export const NONE = '–';
/** The level of a value that the budget left unknown. */
export const UNKNOWN = 'unproven';
/** A range is treated on a logarithmic scale from this ratio of its ends. */
export const WIDE_RATIO = 16;

export function levelText(level: Level): string {
  return typeof level === 'number' ? shortNumber(level) : level || NONE;
}

/** The factor with its numbers put in classes. */
export function inClasses(factor: Factor, classes: Classes): Factor {
  const isClassed = (level: Level): level is number => Number.isFinite(level);
  const sizes = classes.edges.slice(1).map(() => 0);
  const measure = new Measure(factor.column, (row) => {
    const level = factor.levelOf(row as StudyRow);
    if (isClassed(level)) sizes[classes.indexOf(level)]++;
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
    classed: { classes, measure, unclassed: factor, sizes },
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

function wordsFor(column: Column, level: Level): string {
  if (level === '') return NONE;
  if (column.name === 'order_sizes') return orderSizeLabel(String(level));
  if (column.name === 'batch_sizes' && Number(level) === 1) return '1 each';
  if (column.type === 'list' && level !== UNKNOWN) {
    // A setting's list is in words already. A stored one has numbers between spaces.
    const entries = String(level).split(' ').map(Number);
    return `(${entries.some(Number.isNaN) ? level : entries.map(shortNumber).join(', ')})`;
  }
  return typeof level === 'number' && (column.format || !Number.isFinite(level))
    ? formatted(level, column)
    : levelText(level);
}

function labelFor(column: Column, level: Level): string {
  const { title, type, label } = column;
  const text = wordsFor(column, level);
  if (level === '') return `no ${title}`;
  if (label) return label(text, level);
  const isWord = type === 'text' && numberIn(level) === undefined && !/^(?:true|false)$/.test(text);
  return isWord ? text : `${title}${type === 'flag' ? ':' : ' ='} ${text}`;
}

export function columnFactor(column: Column, levelOf: Factor['levelOf']): Factor {
  return {
    column,
    noun: nounOf(column),
    levelOf,
    text: (level) => wordsFor(column, level),
    label: (level) => labelFor(column, level),
  };
}

/** Takes a level from the cell where it can, which is quicker than reading the row. */
function settingFactor(variable: Variable): Factor {
  const { column, inCell } = variable;
  const isUsers = variable.name === 'group';
  const factor = columnFactor(column, (row) => {
    const { cell, stored } = row;
    const setting = inCell(cell.settings);
    if (setting !== undefined && typeof setting !== 'object') return setting;
    if (isUsers) return levelAsWritten(cell.group ?? '');
    if (column.type === 'number' && stored.has(column.name))
      return stored.optional(column.name) ?? '';
    return variable.levelOf(cell.settings, instanceIn(row)) ?? '';
  });
  return {
    ...factor,
    isFixedIn: ({ cell }) => isUsers || ['number', 'string'].includes(typeof inCell(cell.settings)),
    // A setting that does not apply, as a share to linear costs, goes unsaid.
    label: (level) => (level === '' && !isUsers ? '' : factor.label(level)),
  };
}

/** Stages are drawn as whole numbers, which stay apart if they span no more than this. */
const MOST_DRAWN_STAGES = 12;

/** Whether it is drawn from a range with too many values to keep apart. */
export function isDrawnFreely({ parameter, column }: Variable): boolean {
  if (!('uniform' in parameter || 'logUniform' in parameter)) return false;
  const [low, high] = 'uniform' in parameter ? parameter.uniform : parameter.logUniform;
  return column.name !== 'stages' || high - low > MOST_DRAWN_STAGES;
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
  const factor = settingFactor(variable);
  const { parameter } = variable;
  const values = extremesOf(parameter).filter((value) => typeof value === 'number');
  const isDrawn = isDrawnFreely(variable);
  if (!isDrawn && values.length <= mostValues) return factor;
  const sorted = values.toSorted((a, b) => a - b);
  const [low, high] = [sorted[0], sorted[sorted.length - 1]];
  const isLogarithmic = isDrawn ? 'logUniform' in parameter : low > 0 && high / low >= WIDE_RATIO;
  return inClasses(factor, Classes.ofEqualWidth(low, high, classCount, isLogarithmic));
}
