// A sweep's findings in words. Every figure, and every comparison, comes from a grouping of its rows.
import { plain } from '../../common/text/notation.js';
import type { HeuristicComparison } from '../summaries/heuristic-comparison.js';
import type { RowReader } from '../summaries/study-rows.js';
import type { Summary } from '../summaries/summary.js';
import { whereKnown } from '../../common/text/rates.js';
import { counted, inWords, percent } from '../../common/text/wording.js';
import { BoundFindings } from './bounds.js';
import { Cautions } from './cautions.js';
import { type Finding, findingOf } from './finding.js';
import { HeuristicFindings } from './heuristics.js';
import { MeasureFindings } from './measures.js';
import { PairedFindings } from './paired.js';
import { SettingFindings } from './settings.js';

export class Findings {
  readonly readers: RowReader[];
  readonly heuristics: HeuristicFindings;
  private readonly bounds: BoundFindings;
  private readonly settings: SettingFindings;
  readonly paired: PairedFindings;
  private readonly cautions: Cautions;
  private readonly measures: MeasureFindings;

  constructor(
    private readonly summary: Summary,
    comparison: HeuristicComparison,
  ) {
    this.bounds = new BoundFindings(summary);
    this.heuristics = new HeuristicFindings(summary, comparison);
    this.settings = new SettingFindings(summary);
    this.paired = new PairedFindings(summary);
    this.cautions = new Cautions(summary);
    this.measures = new MeasureFindings(summary.plan);
    const parts = [this.measures, this.bounds, this.heuristics, this.settings, this.paired];
    this.readers = [...parts.flatMap(({ readers }) => readers), this.cautions];
  }

  all(): Finding[] {
    const findings = [...this.leading(), ...this.others(), ...this.cautions.all()];
    return findings.map((finding) => ({ ...finding, text: plain(finding.text) }));
  }

  /** What a report opens with. */
  headlines(): Finding[] {
    return [...this.leading(), ...this.cautions.all()];
  }

  /** The user's own methods come first. */
  private leading(): Finding[] {
    const { all, plan } = this.summary;
    const { rowsPerSystem, parameters } = plan.source;
    return [
      ...findingOf(
        'Parameters',
        rowsPerSystem > 1 &&
          `Each of ${counted(all.systems / rowsPerSystem, 'system')} has ${rowsPerSystem} rows, for the values of ${inWords(parameters)}. An interval counts a system once.`,
      ),
      ...this.heuristics.own(),
      ...this.bounds.failures(({ isOwn }) => isOwn),
      ...this.measures.all(),
      ...this.byName().failure,
      ...this.paired.all(),
    ];
  }

  /** The findings on our own methods that another report may quote. */
  byName(): Record<'failure' | 'guarantee' | 'twoStages' | 'costShapes' | 'lumpiness', Finding[]> {
    const { bounds, settings } = this;
    return {
      failure: bounds.failures(({ name }) => name === 'original'),
      guarantee: findingOf('No guarantee', bounds.guarantee()),
      twoStages: findingOf('Two stages', settings.twoStages()),
      costShapes: findingOf('Cost shape', settings.costShapes()),
      lumpiness: findingOf('Lumpy demand', settings.lumpiness()),
    };
  }

  others(): Finding[] {
    const { guarantee, twoStages, costShapes, lumpiness } = this.byName();
    const saving = this.summary.all.of(this.summary.measures.saving);
    return [
      ...guarantee,
      ...twoStages,
      ...costShapes,
      ...this.bounds.failures(({ isLater }) => isLater),
      ...findingOf('Tightness', this.bounds.tightness()),
      ...findingOf(
        'Mixing',
        saving.meanOfKnown !== undefined &&
          `Mixing two policies saves ${percent(saving.meanOfKnown)} of the optimal cost on average, and at most ${percent(saving.most)}${whereKnown(saving)}.`,
      ),
      ...findingOf('Heuristics', this.heuristics.meanGaps()),
      ...lumpiness,
    ];
  }

  methodErrors(): ReturnType<Cautions['methodErrors']> {
    return this.cautions.methodErrors();
  }
}
