// Which of the usual figures a sweep draws, and which few of them its report shows unfolded.
import type { Figure } from '../figure.js';
import type { Preset, PresetFamily } from './preset.js';
import { boundSlack } from './bound-slack.js';
import { extraCost, mixingSaving } from './distributions.js';
import { failureBySetting } from './failure-by-setting.js';
import { failureMap } from './failure-map.js';
import { heuristicGaps } from './heuristic-gaps.js';
import { costBySetting, stockBySetting } from './optimum-by-setting.js';
import { totalAgainstBounds } from './total-against-bounds.js';
import type { Question, RowReader } from '../../summaries/study-rows.js';
import { extremesOf } from '../../../studies/experiments/experiment.js';
import type { Summary } from '../../summaries/summary.js';

/** In the order of the report, with the most figures of each family that it shows unfolded. */
const FAMILIES: [family: PresetFamily, mostShown: number][] = [
  [heuristicGaps, 1],
  [failureBySetting, 2],
  [failureMap, 0],
  [costBySetting, 1],
  [stockBySetting, 1],
  [extraCost, 0],
  [totalAgainstBounds, 0],
  [boundSlack, 0],
  [mixingSaving, 0],
];

/** A report that would show fewer than this fills up with the next figures. */
const FEWEST_SHOWN = 2;

/** The best axis is a number that the user listed, with many values. */
function meritOf({ along }: Preset): number {
  if (!along) return 0;
  const values = extremesOf(along.parameter);
  if (!Array.isArray(along.parameter)) return 1;
  return typeof values[0] === 'number' ? 1 + values.length : 2;
}

export class SweepFigures {
  /** Every name that one of them may have. */
  readonly names: string[] = [];
  readonly readers: RowReader[] = [];
  private readonly families: { mostShown: number; presets: (Preset & Question<Figure[]>)[] }[] = [];

  /** @param chosen Only these are gathered and drawn. */
  constructor(
    summary: Summary,
    private readonly chosen?: readonly string[],
  ) {
    for (const [family, mostShown] of FAMILIES) {
      const all = family(summary);
      const presets = all
        .filter(({ names }) => names.some((name) => this.isChosen(name)))
        .map((preset) => ({ ...preset, ...preset.ask() }));
      this.names.push(...all.flatMap(({ names }) => names));
      this.readers.push(...presets.flatMap(({ readers }) => readers));
      this.families.push({ mostShown, presets });
    }
  }

  private isChosen(name: string): boolean {
    return this.chosen?.includes(name) ?? true;
  }

  /** A figure is folded away if one that is shown already keeps its setting apart. */
  figures(): { shown: Figure[]; folded: Figure[] } {
    const [shown, folded]: Figure[][] = [[], []];
    for (const { mostShown, presets } of this.families) {
      const covered = new Set<string>();
      let room = mostShown;
      for (const preset of presets.toSorted((a, b) => meritOf(b) - meritOf(a))) {
        const figures = preset.present().filter(({ name }) => this.isChosen(name));
        const { along, shows = [] } = preset;
        const isBackground = covered.size > 0 && !Array.isArray(along?.parameter);
        const isNew = !along || !covered.has(along.column.name);
        if (figures.length > 0 && room > 0 && isNew && !isBackground) {
          shown.push(...figures.splice(0, 1));
          for (const column of shows) covered.add(column);
          room--;
        }
        folded.push(...figures);
      }
    }
    shown.push(...folded.splice(0, Math.max(0, FEWEST_SHOWN - shown.length)));
    return { shown, folded };
  }
}
