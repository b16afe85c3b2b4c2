// The figures and findings of the erratum's report, in its sections.
import { join } from 'node:path';
import type { FigureRequest } from '../../outputs/figures/figure-request.js';
import type { Figure } from '../../outputs/figures/figure.js';
import { SYSTEM_FIGURES } from '../../outputs/figures/one-system/system-figures.js';
import { RequestedFigure } from '../../outputs/figures/requested-figure.js';
import { answerOne } from '../../outputs/requests/answers.js';
import { studyIn } from '../../outputs/summaries/study.js';
import { SweepFolder } from '../../studies/folders/sweep-folder.js';
import { readRows } from '../../studies/rows/csv-records.js';
import type { StoredRow } from '../../studies/rows/stored-row.js';
import { findingOf, type Finding } from '../../outputs/findings/finding.js';
import { sharedSettings } from '../../outputs/tables/summary-table.js';
import type { SweepReport } from '../../outputs/reports/sweep-report.js';
import { plain } from '../../common/text/notation.js';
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
  shapesText,
  shareText,
  testBedText,
} from './findings.js';
import { highDemandText, mixAboveText, mixSavingText, tightnessText } from './reach.js';

/** A figure, with the topic under which its finding is listed, if it is. */
export type Exhibit = Figure & { topic?: string };

export interface Contents {
  counterexample: Exhibit[];
  chapters: { id: string; title: string; exhibits: Exhibit[] }[];
  /** Results of ours that have no figure. */
  results: Finding[];
  /** Findings that have no figure of their own. */
  remarks: Finding[];
}

function inStudy(study: string, text: string): string {
  return `In the study ${study}: ${text.charAt(0).toLowerCase()}${text.slice(1)}`;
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
    changes: (report: SweepReport) => Partial<Exhibit> = () => ({}),
  ): Exhibit[] => {
    const report = studies.get(study);
    const figure = report?.figures().find((drawn) => drawn.name === name);
    return report && figure
      ? [
          {
            ...figure,
            caption: `${figure.caption} From the study ${study}. ${sharedSettings(report.summary)}`,
            ...changes(report),
          },
        ]
      : [];
  };
  const requested = async (
    study: string,
    request: FigureRequest,
    changes: Partial<Exhibit>,
  ): Promise<Exhibit[]> => {
    const summary = studies.get(study)?.summary;
    if (!summary) return [];
    const rows = studyIn(new SweepFolder(join(folder, study)), summary.plan);
    const { records: _, ...figure } = await answerOne(new RequestedFigure(request, [rows]));
    return [{ ...figure, caption: `${figure.caption} From the study ${study}.`, ...changes }];
  };
  const rowsOf = (study: string): Promise<StoredRow[]> =>
    readRows(join(folder, study, 'instances.csv'));
  // The mix's policies came into the rows with this file.
  const mixAbove = data.get('mix-above');
  const mixes = mixAbove && (await rowsOf('cost-shapes'));
  const tightness = data.get('tightness');
  const shapes = studies.get('cost-shapes')?.findings.byName();
  const batches = studies.get('batches');
  const reorderPoints = data.get('reorder-points');

  const chapters = [
    {
      id: 'answer',
      title: 'When it fails',
      exhibits: [
        ...fromStudy('cost-shapes', 'failure-by-stages', ({ summary }) => ({
          topic: 'Failure by cost shape',
          finding: shapesText(summary),
        })),
        ...fromStudy('value-share', 'failure-by-share', ({ summary }) => ({
          topic: 'Value added last',
          finding: shareText(summary),
        })),
        ...fromStudy('test-bed', 'extra-cost-by-stages', ({ summary }) => ({
          name: 'test-bed',
          question: 'Does it fail more often on long chains?',
          topic: 'Long chains',
          finding: testBedText(summary),
        })),
        ...(studies.has('high-demand')
          ? await requested(
              'high-demand',
              {
                name: 'failure-at-high-demand',
                y: 'original_fails',
                x: 'demand_rate',
                by: 'lead_time_1',
                labels: { y: "Original bound's failure rate" },
              },
              {
                question: 'Does it still fail at high demand?',
                topic: 'High demand',
                finding: highDemandText(await rowsOf('high-demand')),
              },
            )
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
      id: 'corrected',
      title: 'The corrected bound',
      exhibits: [
        ...fromStudy('cost-shapes', 'total-against-bounds'),
        ...fromStudy('cost-shapes', 'bound-slack', () => ({ topic: 'Tightness' })),
        ...fromStudy('long-chains', 'stock-by-stages', ({ rows }) => ({
          name: 'long-chains',
          topic: 'Growth of the corrected bound',
          finding: growthText(rows),
        })),
        ...fromData('conditioning', conditioning, () => ({ topic: 'Conditioning' })),
        ...fromData('effort', effort),
      ],
    },
    {
      id: 'policies',
      title: 'Mixing and heuristics',
      exhibits: [
        ...fromData('frontier', SYSTEM_FIGURES.frontier),
        ...(mixes
          ? await requested(
              'cost-shapes',
              {
                name: 'mix-above-corrected',
                y: 'above',
                x: 'stages',
                by: 'cost_shape',
                columns: { above: 'mixed_total > corrected_bound' },
                labels: { y: 'Mix above the corrected bound' },
              },
              {
                question: 'Does the corrected bound cover the mixed policy?',
                topic: 'Mixed policies',
                finding: mixAboveText(mixes, mixAbove),
              },
            )
          : []),
        ...fromStudy('cost-shapes', 'mixing-saving', () => ({ topic: 'Mixing' })),
        ...fromStudy('cost-shapes', 'heuristic-gaps', () => ({ topic: 'Heuristics' })),
      ],
    },
    {
      id: 'demand',
      title: 'Lumpy demand and batches',
      exhibits: [
        ...fromStudy('lumpy-demand', 'failure-by-order-size', ({ findings }) => ({
          topic: 'Lumpy demand',
          finding: plain(findings.byName().lumpiness[0]?.text ?? ''),
        })),
        ...fromStudy('batches', 'failure-by-batch-size', ({ summary }) => ({
          topic: 'Batches',
          finding: batchesText(summary),
        })),
        ...(
          await requested(
            'batches',
            { name: 'saving-by-batch-size', y: 'mixed_saving', x: 'batch_sizes', by: 'cost_shape' },
            {
              question: 'What do batches do to the saving from mixing?',
              topic: 'Mixing with batches',
            },
          )
        ).map((exhibit) => ({
          ...exhibit,
          finding: `The mean saving from mixing depends on the batches. ${exhibit.finding}`,
        })),
      ],
    },
  ];
  return {
    counterexample: fromData('counterexample', SYSTEM_FIGURES['cost-by-total'], (rows) => ({
      name: 'counterexample',
      question: 'The original bound can cut off the optimum',
      topic: 'A small counterexample',
      finding: counterexampleText(rows),
    })),
    chapters,
    results: [
      {
        topic: 'When it is safe',
        text: ceilingFinding(
          data.get('worst-cases')?.find((row) => row.text('source') === 'early'),
        ),
      },
      ...findingOf('The corrected bound', tightness && tightnessText(tightness)),
      ...findingOf('The most that mixing saves', mixes && mixSavingText(mixes)),
    ],
    remarks: [
      ...[shapes?.failure, shapes?.guarantee, shapes?.twoStages, shapes?.costShapes]
        .flatMap((findings) => findings ?? [])
        .map(({ topic, text }) => ({ topic, text: inStudy('cost-shapes', plain(text)) })),
      ...(batches?.findings.paired.on('batch_sizes') ?? []).map(({ text }) => ({
        topic: 'Batches, in pairs',
        text: inStudy('batches', text),
      })),
      ...(reorderPoints
        ? [{ topic: 'One reorder point', text: reorderPointsText(reorderPoints) }]
        : []),
    ],
  };
}
