// A statistic over two columns, as tiles in a few bands of one colour.
import { distinct } from '../../../common/collections.js';
import { range, tidy } from '../../../inventory/model/numbers.js';
import { Classes } from '../../statistics/classes.js';
import { type Column, formatted, shortNumber, type Value } from '../../../studies/rows/column.js';
import { type Group, systemsIn } from '../../statistics/grouping.js';
import { columnFactor, type Factor, NONE } from '../../summaries/factors.js';
import { formatOf, isRate } from '../../summaries/reductions.js';
import { rateText } from '../../../common/text/rates.js';
import { counted, fixed, grouped, sentences, significant } from '../../../common/text/wording.js';
import { InputError } from '../../../inventory/model/input-error.js';
import { option, phrase } from '../../../inventory/model/phrase.js';
import { type Level, numberIn, sortedLevels } from '../../../studies/rows/levels.js';
import { namesIn } from '../../requests/request.js';
import { statKind } from '../../statistics/stats.js';
import { extremes, labelOf } from '../marks/arrangement.js';
import type { NumberAxis } from '../charts/axes.js';
import { classedRemark } from '../marks/curve-figure.js';
import type { Curves } from '../marks/curves.js';
import { checkRoom } from '../marks/series.js';
import { heatChart, type HeatMark } from '../charts/heat-chart.js';
import { type Drawn, tickText, unplacedRemarks, WIDE_MARKS } from './kind.js';
import type { FigureKind } from './subject.js';
import { axisTitleOf } from '../../summaries/headings.js';

/** The values above those of the band before it, up to and with its own end. */
export interface Band {
  upTo: number;
  /** It holds 0 alone, and no other band does. */
  isZero?: true;
  label: string;
}

const MOST_BANDS = 6;

function roundEdges(low: number, high: number, most: number): number[] {
  for (let power = Math.floor(Math.log10((high - low) / most)); ; power++) {
    for (const step of [1, 2, 2.5, 5].map((lead) => lead * 10 ** power)) {
      const [first, last] = [Math.floor(tidy(low / step)), Math.ceil(tidy(high / step))];
      if (last - first <= most) return range(first, last).map((i) => tidy(i * step));
    }
  }
}

/** Of equal width, over the values or the range that was asked for. */
export function bandsFor(values: readonly number[], y: NumberAxis): Band[] {
  const [least, most] = [Math.min(...values), Math.max(...values)];
  const [low, high] = y.range ?? [least, most];
  const isPercent = y.format?.includes('%');
  const number = (edge: number): string =>
    shortNumber(isPercent ? tidy(100 * edge) : edge).replace('-', '−');
  const unit = isPercent ? '%' : '';
  if (low === high) return [{ upTo: Infinity, label: number(low) + unit }];
  const hasZero = values.includes(0);
  const edges =
    y.scale === 'log'
      ? Classes.ofEqualWidth(low, high, MOST_BANDS, true).edges
      : roundEdges(low, high, MOST_BANDS - Number(hasZero));
  const bands = edges.slice(1).map((upTo, i): Band => ({
    upTo,
    label: `${number(edges[i])}${low < 0 ? ' to ' : '–'}${number(upTo)}${unit}`,
  }));
  // The end bands take in what lies beyond a range.
  if (least < edges[0]) bands[0].label = `Up to ${number(edges[1])}${unit}`;
  if (most > edges[bands.length])
    bands[bands.length - 1].label = `Over ${number(edges[bands.length - 1])}${unit}`;
  bands[bands.length - 1].upTo = Infinity;
  // No failure at all must not look like a small one.
  const zero = edges.indexOf(0);
  if (!hasZero || zero < 0) return bands;
  return bands.toSpliced(zero, 0, { upTo: 0, isZero: true, label: 'Exactly 0' });
}

function bandOf(value: number, bands: readonly Band[]): Band | undefined {
  const zero = value === 0 ? bands.find(({ isZero }) => isZero) : undefined;
  return zero ?? bands.find(({ upTo, isZero }) => !isZero && value <= upTo);
}

export interface Tile {
  group: Group;
  panel: string;
  where: string;
  /** Of the first measure. Nothing where the budget left it open, and null where it has none. */
  value: Value;
}

/** @param curves Their one series factor runs up the side. */
export function tilesOf(curves: Curves): Tile[] {
  const { panels, measures } = curves.options;
  return curves.groups().placed.map((group) => {
    const value = curves.valueAt(group, measures[0]);
    const isUnproven = group.of(measures[0]).unknown > 0;
    return {
      group,
      panel: labelOf(panels, group, 0),
      where: curves.placeOf(group),
      value: value ?? (isUnproven ? undefined : null),
    };
  });
}

function finiteValues(tiles: readonly Tile[]): number[] {
  return tiles.map(({ value }) => value).filter((value): value is number => Number.isFinite(value));
}

/** All with the same decimals, which give the largest value three digits. */
function tileTexts(tiles: readonly Tile[], format: Column['format']): (value: number) => string {
  const values = finiteValues(tiles).map(Math.abs);
  const wanted = values.every(Number.isInteger)
    ? 0
    : 2 - Math.floor(Math.log10(Math.max(...values)));
  return (value) =>
    format === 'percent' || format === 'fillRate' || !Number.isFinite(value)
      ? formatted(value, { format })
      : fixed(value, Math.min(20, Math.max(0, wanted))).replace('-', '−');
}

/** A class stands at its middle, to the digits of its edges. */
function tileTick(factor: Factor, level: Level): string {
  if (!factor.classed || typeof level !== 'number' || !Number.isFinite(level))
    return tickText(factor, level);
  const { edges, isLogarithmic } = factor.classed.classes;
  const [from, to] = [edges[level], edges[level + 1]];
  const middle = isLogarithmic ? Math.sqrt(from * to) : (from + to) / 2;
  const format = factor.column.format === 'percent' ? 'percent' : undefined;
  const digits = Math.max(2, Math.ceil(Math.log10(Math.abs(middle) / (to - from))) + 1);
  const unclassed = columnFactor({ ...factor.column, format }, factor.levelOf);
  return tickText(unclassed, Number(significant(middle, digits)));
}

/**
 * @param tiles Those of the curves that are to be drawn.
 * @param subject Starts the finding.
 */
export function drawnTiles(
  curves: Curves,
  tiles: readonly Tile[],
  bands: readonly Band[],
  title: string,
  subject: string = 'It',
): Drawn {
  const { x, series, panels, measures } = curves.options;
  const [[up], [measure]] = [series, measures];
  const { noun } = curves.series;
  const reduction = { measure, stat: curves.stat };
  const textOf = tileTexts(tiles, formatOf(reduction));
  const axes = [x, up].map((factor, i) => {
    const levelOf = ({ group }: Tile): Level => group.levels[panels.length + 1 - i];
    const levels = sortedLevels(tiles.map(levelOf));
    checkRoom('names', levels);
    const isNumbers = levels.every((level) => numberIn(level) !== undefined);
    const names = levels.map((level) => tileTick(factor, level));
    const nameOf = (tile: Tile): string => tileTick(factor, levelOf(tile));
    return { title: axisTitleOf(factor.column), names, isNumbers, nameOf };
  });
  const marks = tiles.map((tile): HeatMark => {
    const { panel, where, value, group } = tile;
    const place = { panel, x: axes[0].nameOf(tile), y: axes[1].nameOf(tile) };
    if (value === undefined) {
      const words = isRate(reduction) ? rateText(group.of(measure).rate) : 'unproven';
      return { ...place, sign: '×', note: `${where}: ${words}` };
    }
    if (value === null) return { ...place, sign: NONE, note: `${where}: no value` };
    const { count } = group.of(measure);
    const note = `${where}: ${textOf(value)}${count > 1 ? `, over ${counted(count, noun)}` : ''}`;
    if (!Number.isFinite(value)) return { ...place, sign: textOf(value), note };
    return { ...place, value, band: bandOf(value, bands)?.label, text: textOf(value), note };
  });
  const known = tiles.flatMap(({ value, where }) =>
    typeof value === 'number' ? { size: value, text: textOf(value), where } : [],
  );
  const unproven = tiles.filter(({ value }) => value === undefined).length;
  const groups = tiles.map(({ group }) => group);
  const lost = systemsIn(curves.groups().unplaced);
  const cautions = [
    ...unplacedRemarks(groups, measure, noun),
    unproven > 0 && 'A cross marks a tile that the budget left unproven.',
    tiles.some(({ value }) => value === null) && 'A dash marks a tile with no value.',
    lost > 0 && `Not drawn: ${counted(lost, noun)} with no finite value of ${x.noun}.`,
  ].filter((text) => text !== false);
  const counts = groups.map((group) => group.of(measure).count).filter((count) => count > 0);
  const sizes = distinct(counts).toSorted((a, b) => a - b);
  const places =
    distinct(marks.map(({ panel }) => panel)).length * axes[0].names.length * axes[1].names.length;
  const labels = bands.map(({ label }) => label);
  const statWord = isRate(reduction) ? 'rate' : statKind(curves.stat).word;
  return {
    finding: sentences(
      `${unproven > 0 ? `Where it is proven, ${subject.toLowerCase()}` : subject} ${extremes(known)}.`,
      unproven > 0 && `That leaves out ${counted(unproven, 'unproven tile')}.`,
    ),
    caption: sentences(
      sizes.at(-1) === 1
        ? 'Each tile is one system.'
        : `A tile is the ${statWord} over its ${sizes.length > 1 ? `${grouped(sizes[0])} to ` : ''}${counted(sizes[sizes.length - 1], noun)}.`,
      'The tiles are a table, and not to scale. A band of colour includes its upper end.',
      (x.classed || up.classed) && 'Classes are labelled by their middle value.',
      classedRemark(panels),
      tiles.length < places && 'A blank white place holds no system.',
      ...cautions,
    ),
    cautions,
    records: curves.records(),
    spec: (theme) => heatChart({ marks, x: axes[0], y: axes[1], bands: labels, title }, theme),
  };
}

export const heatKind: FigureKind = {
  unused: ['logX'],
  needsX: true,
  along: WIDE_MARKS,
  series: WIDE_MARKS,
  check({ y, by }) {
    if (namesIn(by).length !== 1 || namesIn(y).length !== 1)
      throw new InputError(
        phrase`a heat map shows one column of ${option('y')} over ${option('x')} and one column of ${option('by')}: name one of each.`,
      );
  },
  ask(subject) {
    if (subject.options.measures.length > 1) subject.refuseList('y');
    return subject.ofCurves(subject.request.stat, (curves, marks) => {
      const { x, series } = curves.options;
      const title = subject.statisticTitle(marks);
      const tiles = tilesOf(curves);
      const values = finiteValues(tiles);
      if (values.length === 0) subject.nothingToDraw('the rate of');
      const bands = bandsFor(values, subject.valueAxis(title));
      const question = `${title}, by ${x.noun} and ${series[0].noun}`;
      return { question, ...drawnTiles(curves, tiles, bands, title) };
    });
  },
};
