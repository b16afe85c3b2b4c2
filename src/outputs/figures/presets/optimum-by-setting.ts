// The optimal cost, and the optimal total stock with the bounds, along each axis of a sweep.
import { distinct } from '../../../common/collections.js';
import { nounOf } from '../../../studies/rows/column.js';
import type { Measure } from '../../statistics/grouping.js';
import { entryColumn } from '../../../studies/rows/setting-columns.js';
import type { Summary } from '../../summaries/summary.js';
import type { Variable } from '../../../studies/experiments/variables.js';
import { sentences } from '../../../common/text/wording.js';
import { curveFigure, isEachOneSystem, rangeOf, xAxisOf } from '../marks/curve-figure.js';
import { Curves, heightsOf, type Mark, panelsOf } from '../marks/curves.js';
import type { Figure } from '../figure.js';
import {
  fitsAxis,
  presetAlong,
  settingsOfSystems,
  titleOfBound,
  type Preset,
  type PresetFamily,
} from './preset.js';

/** One row of panels has room for this many. */
const MOST_TAGS = 8;
/** Lines closer than this fraction of their panel's height cannot be told apart. */
const CROWDED = 0.12;
/** The height of a tag with its gap, as a fraction of its panel's. */
const TAG_HEIGHT = 0.16;
const WIDE_RATIO = 8;

/** Against a logarithmic axis, a linear one would make any power of x look convex. */
function yScaleOf(curves: Curves, marks: readonly Mark[]): 'log' | 'linear' {
  const heights = heightsOf(marks);
  const isWide =
    Math.min(...heights) > 0 && Math.max(...heights) / Math.min(...heights) >= WIDE_RATIO;
  return isWide && xAxisOf(curves, marks).scale === 'log' ? 'log' : 'linear';
}

/** "The mean optimal total runs from …", or nothing if the measure has no marks. */
function sentenceOn(subject: string, measure: Measure, marks: readonly Mark[]): string | false {
  const own = marks
    .filter((mark) => mark.measure === measure)
    .map((mark) => ({ ...mark, where: mark.place }));
  return (
    own.length > 0 && `The ${isEachOneSystem(marks) ? '' : 'mean '}${subject} ${rangeOf(own)}.`
  );
}

function costBy(summary: Summary, variable: Variable): Preset {
  const { bestCost } = summary.measures;
  return presetAlong(summary, variable, { stems: ['cost'] }, (layout) => {
    const curves = new Curves({ ...layout, measures: [bestCost] });
    const present = (): Figure[] => {
      if (!fitsAxis(curves)) return [];
      const marks = curves.marks();
      return [
        curveFigure(curves, marks, {
          name: `cost-by-${variable.name}`,
          question: `How does the optimal cost depend on ${nounOf(variable.column)}?`,
          finding: sentences(sentenceOn('optimal cost', bestCost, marks)),
          lead: 'Holding cost per unit of time.',
          y: { title: 'Optimal holding cost', scale: yScaleOf(curves, marks) },
        }),
      ];
    };
    return { readers: [curves.grouping], present };
  });
}

/** Prints each lower limit beside its mark, where there is room. */
function withTags(marks: readonly Mark[]): Mark[] {
  const positions = distinct(marks.map(({ point }) => point.x));
  const room = marks.some(({ point }) => point.panel) ? MOST_TAGS / 2 : MOST_TAGS;
  const hasRoom = typeof positions[0] === 'number' && positions.length <= room;
  return marks.map((mark) => {
    const { point, measure } = mark;
    if (!hasRoom || !point.isOpen || measure.standIn?.sign !== '≥') return mark;
    const inPanel = marks.filter((other) => other.point.panel === point.panel);
    const near = inPanel
      .filter((other) => other.point.x === point.x)
      .map((other) => other.point.y - point.y)
      .filter((rise) => Math.abs(rise) < TAG_HEIGHT * spreadOf(inPanel));
    const isTagBelow = near.some((rise) => rise > 0);
    if (isTagBelow && near.some((rise) => rise < 0)) return mark;
    return { ...mark, point: { ...point, tag: `≥ ${Math.floor(point.y)}`, isTagBelow } };
  });
}

function spreadOf(marks: readonly Mark[]): number {
  const heights = heightsOf(marks);
  return Math.max(...heights) - Math.min(...heights);
}

/** Whether the lines of the optimum and of our bounds run too close together in most panels. */
function isCrowded(marks: readonly Mark[]): boolean {
  const panels = panelsOf(marks);
  const crowded = panels.filter((panel) => {
    const inPanel = marks.filter(({ point }) => point.panel === panel);
    const spreads = distinct(inPanel.map(({ group }) => group))
      .map((group) => spreadOf(inPanel.filter((mark) => mark.group === group && !mark.isOwn)))
      .toSorted((a, b) => a - b);
    return spreads[Math.floor(spreads.length / 2)] < CROWDED * spreadOf(inPanel);
  });
  return 2 * crowded.length > panels.length;
}

function stockBy(summary: Summary, variable: Variable): Preset {
  const { bestTotal, original, corrected } = summary.measures;
  // These marks rest on the same systems, and a later bound has no value for some.
  const bounds = summary.measures.usualBounds;
  const options = { stems: ['slack', 'stock'], room: { series: 1, panels: 12 } };
  return presetAlong(summary, variable, options, (layout) => {
    const compared = { ...layout, areCompared: true, skipsInfinite: true };
    const levels = new Curves({
      ...compared,
      measures: [bestTotal, ...bounds.map(({ value }) => value)],
    });
    const slacks = new Curves({
      ...compared,
      measures: bounds.map(({ slack }) => slack),
      titleOf: titleOfBound,
    });
    const slackFigure = (marks: readonly Mark[]): Figure =>
      curveFigure(slacks, marks, {
        name: `slack-by-${variable.name}`,
        question: `How far is each bound above the optimal total stock, by ${nounOf(variable.column)}?`,
        finding: sentences(
          sentenceOn('slack of the original bound', original.slack, marks),
          sentenceOn('slack of the corrected bound', corrected.slack, marks),
        ),
        lead: 'The most stock that a bound allows, minus the optimal total. Below zero the bound cuts off the optimum.',
        y: { title: 'Slack (units)', fromZero: true },
      });
    const present = (): Figure[] => {
      if (!fitsAxis(levels)) return [];
      const marks = withTags(levels.marks());
      const slackMarks = isCrowded(marks) ? withTags(slacks.marks()) : [];
      const stock = curveFigure(levels, marks, {
        name: `stock-by-${variable.name}`,
        question: `How do the optimal total stock and its bounds depend on ${nounOf(variable.column)}?`,
        finding: sentences(
          sentenceOn('optimal total', bestTotal, marks),
          sentenceOn('corrected bound', corrected.value, marks),
        ),
        remark:
          slackMarks.length > 0 &&
          `The lines run close together, so slack-by-${variable.name} draws their distances.`,
        y: {
          title: 'Total stock (units)',
          isPerPanel: true,
          scale: marks.some(({ point }) => point.panel) ? 'linear' : yScaleOf(levels, marks),
        },
      });
      return slackMarks.length > 0 ? [slackFigure(slackMarks), stock] : [stock];
    };
    return { readers: [levels.grouping, slacks.grouping], present };
  });
}

/** Drawn settings are background, and get these figures only where they are all that varies. */
function settingsAlongAxes(summary: Summary): Variable[] {
  const settings = settingsOfSystems(summary);
  const axes = settings.filter(
    ({ parameter, column }) => Array.isArray(parameter) || entryColumn(column.name),
  );
  return axes.length > 0 ? axes : settings;
}

export const costBySetting: PresetFamily = (summary) =>
  settingsAlongAxes(summary).map((variable) => costBy(summary, variable));
export const stockBySetting: PresetFamily = (summary) =>
  settingsAlongAxes(summary).map((variable) => stockBy(summary, variable));
