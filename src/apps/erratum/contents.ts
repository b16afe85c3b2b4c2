// The figures and findings of the erratum's report, in its sections.
import { join } from 'node:path';
import type { FigureRequest } from '../../outputs/figures/figure-request.js';
import type { Figure } from '../../outputs/figures/figure.js';
import { SYSTEM_FIGURES } from '../../outputs/figures/one-system/system-figures.js';
import { RequestedFigure } from '../../outputs/figures/requested-figure.js';
import { answerOne } from '../../outputs/requests/answers.js';
import { studyIn } from '../../outputs/summaries/study.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import { findingOf, type Finding } from '../../outputs/findings/finding.js';
import { sharedSettings } from '../../outputs/tables/summary-table.js';
import type { SweepReport } from '../../outputs/reports/sweep-report.js';
import { plain } from '../../common/text/notation.js';
import { sentences } from '../../common/text/wording.js';
import { conditioning } from './figures/conditioning.js';
import { effort } from './figures/effort.js';
import { tie } from './figures/tie.js';
import { worstCases } from './figures/worst-cases.js';
import {
  batchesText,
  ceilingFinding,
  counterexampleText,
  growthText,
  reorderPointsText,
  shareText,
  testBedText,
} from './findings.js';
import { highDemandText, mixAboveText, mixSavingText, tightnessText } from './reach.js';
import {
  greedyText,
  howMuchText,
  marginalText,
  overshootText,
  sawtoothText,
  shapesText,
  WHAT_IS_WRONG,
  whatToUseText,
  whereText,
  whyText,
} from './story.js';

/** A figure, with the topic under which its finding is listed, if it is. */
export type Exhibit = Figure & { topic?: string };

export interface Contents {
  /** Five lines: what is wrong, where, why, how much, and what to use. */
  summary: Finding[];
  counterexample: Exhibit[];
  chapters: { id: string; title: string; exhibits: Exhibit[]; findings?: Finding[] }[];
  /** What a first reading can skip. */
  appendix: { exhibits: Exhibit[]; remarks: Finding[] };
  /** Findings that have no figure of their own. */
  remarks: Finding[];
}

/** A figure to draw from a study's rows, and our words for it in place of its own. */
type ExhibitRequest = FigureRequest &
  Pick<Exhibit, 'question' | 'topic'> &
  Partial<Pick<Exhibit, 'finding' | 'caption'>>;

const BY_LENGTH = { x: 'stages', by: 'cost_shape', logX: true };

function inStudy(study: string, text: string): string {
  return `In the study ${study}: ${text.charAt(0).toLowerCase()}${text.slice(1)}`;
}

function captionFrom(study: string, { summary }: SweepReport, { caption }: Figure): string {
  return `${caption} From the study ${study}. ${sharedSettings(summary)}`;
}

/** A folder of an earlier release lacks some studies and files, and gets the rest. */
export async function contentsOf(
  folder: string,
  studies: Map<string, SweepReport>,
  data: Map<string, StoredRow[]>,
): Promise<Contents> {
  const fromData = (
    file: string,
    draw: (rows: StoredRow[]) => Figure,
    changes: (rows: StoredRow[]) => Partial<Exhibit> = () => ({}),
  ): Exhibit[] => {
    const rows = data.get(file);
    return rows ? [{ ...draw(rows), ...changes(rows) }] : [];
  };
  const fromStudy = (
    study: string,
    name: string,
    changes: (report: SweepReport, figure: Figure) => Partial<Exhibit> = () => ({}),
  ): Exhibit[] => {
    const report = studies.get(study);
    const figure = report?.figures().find((drawn) => drawn.name === name);
    if (!report || !figure) return [];
    return [{ ...figure, caption: captionFrom(study, report, figure), ...changes(report, figure) }];
  };
  const requested = async (study: string, asked: ExhibitRequest): Promise<Exhibit[]> => {
    const report = studies.get(study);
    if (!report) return [];
    const { question, topic, finding: ourFinding, caption: ourCaption, ...request } = asked;
    const rows = studyIn(new SweepFolder(join(folder, study)), report.summary.plan);
    const { records: _, ...figure } = await answerOne(new RequestedFigure(request, [rows]));
    const finding = ourFinding ?? figure.finding;
    const caption = ourCaption ?? captionFrom(study, report, figure);
    return [{ ...figure, question, topic, finding, caption }];
  };
  const rowsOf = async (study: string): Promise<StoredRow[]> => {
    const plan = studies.get(study)?.summary.plan;
    const rows: StoredRow[] = [];
    if (plan) await new SweepFolder(join(folder, study)).forEachRow(plan, (row) => rows.push(row));
    return rows;
  };
  const short = await rowsOf('cost-shapes');
  const lengths = studies.has('chain-length') ? 'chain-length' : 'cost-shapes';
  const byLength = await rowsOf(lengths);
  const sawtooth = await rowsOf('sawtooth');
  const highDemand = await rowsOf('high-demand');
  // The mix's policies came into the rows with this file.
  const mixAbove = data.get('mix-above');
  const mixes = mixAbove && short;
  const tightness = data.get('tightness');
  const shapes = studies.get('cost-shapes')?.findings.byName();
  const batches = studies.get('batches');
  const reorderPoints = data.get('reorder-points');

  const chapters = [
    {
      id: 'why',
      title: 'Why it fails',
      findings: findingOf('The overshoot', overshootText(short)),
      exhibits: [
        ...fromData('candidates', SYSTEM_FIGURES.candidates),
        ...(await requested('sawtooth', {
          name: 'sawtooth',
          y: 'original_bound,optimal_total',
          x: 'fill_rate',
          labels: { y: 'Total stock (units)' },
          question: 'Why does the bound fall as the target rises?',
          topic: 'The sawtooth',
          finding: sawtooth.length > 0 ? sawtoothText(sawtooth) : '',
        })),
      ],
    },
    {
      id: 'answer',
      title: 'When it fails',
      exhibits: [
        ...(await requested(lengths, {
          ...BY_LENGTH,
          name: 'failure-by-stages',
          y: 'original_fails',
          labels: { y: "Original bound's failure rate" },
          question: 'How often does the original bound fail?',
          topic: 'Failure by cost shape',
          finding: shapesText(byLength),
        })),
        ...(await requested(lengths, {
          ...BY_LENGTH,
          name: 'extra-cost-by-stages',
          y: 'extra_cost',
          labels: { y: 'Mean extra cost' },
          question: 'And what does it cost, over all systems?',
          finding: howMuchText(byLength),
        })),
        ...fromStudy('value-share', 'failure-by-share', ({ summary }) => ({
          topic: 'Value added last',
          finding: shareText(summary),
        })),
        ...fromStudy('test-bed', 'extra-cost-by-stages', ({ summary }) => ({
          name: 'test-bed',
          question: 'And on the test bed, up to 64 stages?',
          topic: 'Long chains',
          finding: testBedText(summary),
        })),
        ...(studies.has('high-demand')
          ? await requested('high-demand', {
              name: 'failure-at-high-demand',
              y: 'original_fails',
              x: 'demand_rate',
              by: 'lead_time_1',
              labels: { y: "Original bound's failure rate" },
              question: 'Does it still fail at high demand?',
              topic: 'High demand',
              finding: highDemandText(highDemand),
            })
          : []),
      ],
    },
    {
      id: 'cost',
      title: 'What failure costs',
      exhibits: [
        ...fromData('counterexample-stock', SYSTEM_FIGURES['stock-by-stage'], () => ({
          name: 'counterexample-stock',
        })),
        ...fromStudy('cost-shapes', 'extra-cost'),
        ...fromStudy('failure-map', 'failure-map'),
        ...fromData('worst-cases', worstCases, () => ({ topic: 'Worst cases' })),
        ...fromData('tie', tie),
      ],
    },
    {
      id: 'instead',
      title: 'What to use instead',
      findings: [
        ...findingOf('The marginal bound', mixes && marginalText(mixes, byLength, highDemand)),
        {
          topic: 'When it is safe',
          text: ceilingFinding(
            data.get('worst-cases')?.find((row) => row.text('source') === 'early'),
          ),
        },
        ...findingOf('The corrected bound', tightness && tightnessText(tightness)),
        ...findingOf('The most that mixing saves', mixes && mixSavingText(mixes)),
      ],
      exhibits: fromStudy('cost-shapes', 'bound-slack', () => ({ topic: 'Tightness' })),
    },
    {
      id: 'corrected',
      title: 'The corrected bound',
      exhibits: [
        ...fromStudy('cost-shapes', 'total-against-bounds'),
        ...fromStudy('long-chains', 'stock-by-stages', ({ rows }) => ({
          name: 'long-chains',
          topic: 'Growth of the corrected bound',
          finding: growthText(rows),
        })),
        ...fromData('effort', effort),
      ],
    },
    {
      id: 'policies',
      title: 'Mixing and heuristics',
      exhibits: [
        ...fromData('frontier', SYSTEM_FIGURES.frontier),
        ...(mixes
          ? await requested('cost-shapes', {
              name: 'mix-above-corrected',
              y: 'above',
              x: 'stages',
              by: 'cost_shape',
              columns: { above: 'mixed_total > corrected_bound' },
              labels: { y: 'Mix above the corrected bound' },
              question: 'Does the corrected bound cover the mixed policy?',
              topic: 'Mixed policies',
              finding: mixAboveText(mixes, mixAbove),
              caption:
                'The share of systems in which either policy of the mix holds more than the corrected bound. Thin bars are 95% Wilson intervals. From the study cost-shapes.',
            })
          : []),
        ...fromStudy('cost-shapes', 'mixing-saving', () => ({ topic: 'Mixing' })),
        ...fromStudy('cost-shapes', 'heuristic-gaps', (_, { finding }) => ({
          topic: 'Heuristics',
          finding: sentences(finding, lengths === 'chain-length' && greedyText(byLength)),
        })),
      ],
    },
  ];
  const aside = [
    ...fromStudy('lumpy-demand', 'failure-by-order-size', ({ findings }) => ({
      topic: 'Lumpy demand',
      finding: plain(findings.byName().lumpiness[0]?.text ?? ''),
    })),
    ...fromStudy('batches', 'failure-by-batch-size', ({ summary }) => ({
      topic: 'Batches',
      finding: batchesText(summary),
    })),
    ...(
      await requested('batches', {
        name: 'saving-by-batch-size',
        y: 'mixed_saving',
        x: 'batch_sizes',
        by: 'cost_shape',
        question: 'What do batches do to the saving from mixing?',
        topic: 'Mixing with batches',
      })
    ).map((exhibit) => ({
      ...exhibit,
      finding: `The mean saving from mixing depends on the batches. ${exhibit.finding}`,
    })),
    ...fromData('conditioning', conditioning, () => ({ topic: 'Conditioning' })),
  ];
  return {
    summary: [
      { topic: 'What is wrong', text: WHAT_IS_WRONG },
      { topic: 'Where', text: whereText(byLength) },
      { topic: 'Why', text: whyText(short) },
      { topic: 'How much', text: howMuchText(byLength) },
      { topic: 'What to use', text: whatToUseText(short) },
    ],
    counterexample: fromData('counterexample', SYSTEM_FIGURES['cost-by-total'], (rows) => ({
      name: 'counterexample',
      question: 'The original bound can cut off the optimum',
      topic: 'A small counterexample',
      finding: counterexampleText(rows),
    })),
    chapters,
    remarks: [shapes?.failure, shapes?.guarantee, shapes?.twoStages, shapes?.costShapes]
      .flatMap((findings) => findings ?? [])
      .map(({ topic, text }) => ({ topic, text: inStudy('cost-shapes', plain(text)) })),
    appendix: {
      exhibits: aside,
      remarks: [
        ...(batches?.findings.paired.on('batch_sizes') ?? []).map(({ text }) => ({
          topic: 'Batches, in pairs',
          text: inStudy('batches', text),
        })),
        ...findingOf('One reorder point', reorderPoints && reorderPointsText(reorderPoints)),
      ],
    },
  };
}
