// Draws everything that `reproduce` shows from the folder's CSV files.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { plain } from '../../common/text/notation.js';
import { writeFigures } from '../../outputs/record/figure-files.js';
import { readRows } from '../../studies/rows/csv-records.js';
import { csvTable } from '../../studies/rows/csv-writer.js';
import { explorerPage } from '../../outputs/reports/explorer-page.js';
import type { Finding } from '../../outputs/findings/finding.js';
import { tableBlock } from '../../outputs/formats/html-table.js';
import { type Html, html } from '../../outputs/formats/html.js';
import { latexTableOf } from '../../outputs/formats/latex.js';
import type { FolderWriter } from '../../outputs/record/folder-writer.js';
import {
  figureBlock,
  findingsList,
  links,
  page,
  type Section,
} from '../../outputs/reports/page.js';
import type { SweepReport } from '../../outputs/reports/sweep-report.js';
import { parseJson } from '../../studies/input/document.js';
import { MEGABYTE, readText } from '../../studies/input/text.js';
import { InputError } from '../../inventory/model/input-error.js';
import { proofInHtml, proofInLatex } from '../../outputs/formats/proof.js';
import { RESTORE, type StoredRow } from '../../studies/rows/stored-row.js';
import { type Proof, proofOf } from '../../common/text/proof.js';
import { counted } from '../../common/text/wording.js';
import type { Claim } from './claims.js';
import { contentsOf } from './contents.js';
import type { Certificates } from './evidence.js';
import { ILLUSTRATIONS } from './illustrations.js';
import { claimsTable, effortTable, simulationTable, TEST_BED_COLUMNS } from './tables.js';

const DATA = ['claims', ...Object.keys(ILLUSTRATIONS), 'reorder-points'];
export const CERTIFICATES = 'certificates.json';
export const DATA_FILES = [...DATA.map((name) => `${name}.csv`), CERTIFICATES];
/** Every release has written these. */
const REQUIRED = ['claims', 'counterexample', 'tie', 'frontier', 'effort', 'simulation'];

const TERMS: Finding[] = Object.entries({
  Symbols: 'λ is the demand rate, and β the fill-rate target. Every list runs upstream first.',
  Bounds:
    "The original bound is that of 2001, and the corrected bound the erratum's. Two are ours, and use the holding costs: the priced bound is guaranteed too, and the marginal bound covers the mixed policy. A bound fails if it cuts off the optimum, and its slack is how far it lies above that.",
  'Cost shapes':
    'Linear costs rise evenly along the chain, and random costs by random steps. Early costs add a share α of the value at the first stage, late costs at the last and jump costs in the middle, with the rest spread evenly. α is 0.75 unless stated. Kink costs rise faster in the second half, and constant costs not at all.',
  Policies:
    'The optimum is the cheapest single policy that meets the target. The mixed policy uses two in turn, and meets it on average. The heuristics are ours.',
}).map(([topic, text]) => ({ topic, text }));

export interface Reproduction {
  folder: string;
  findings: Finding[];
  claims: Claim[];
}

function claimInRow(row: StoredRow): Claim {
  return {
    number: row.number('claim'),
    statement: row.text('statement'),
    holds: row.flag('holds') === true,
    systemsTried: row.number('systems_tried'),
    evidence: row.text('evidence'),
    witnesses: row.text('witness').split('; ').filter(Boolean),
  };
}

function claimsBlock(claims: readonly Claim[]): Html {
  const rows = claims.map(
    ({ number, statement, holds, systemsTried, evidence, witnesses = [] }) => {
      const details = html`<details><summary>${statement}</summary><p>${counted(systemsTried, 'system')} tried. ${evidence}</p>${witnesses.map((command) => html`<pre>${command}</pre>`)}</details>`;
      return html`<tr><td class="number">${number}</td><td>${details}</td><td><span class="${holds ? 'holds' : 'fails'}">${holds ? 'Holds' : 'Fails'}</span></td></tr>\n`;
    },
  );
  return html`<p>${claims.filter(({ holds }) => holds).length} of ${claims.length} hold on the systems tried. Open a claim for its evidence.</p>
<table class="claims"><thead><tr><th>No.</th><th>Claim</th><th>Verdict</th></tr></thead><tbody>${rows}</tbody></table>\n`;
}

function studyItem(name: string, { summary }: SweepReport): Html {
  const files = ['report.html', 'instances.csv', 'summary.csv', 'summary.tex'].map(
    (file) => `${name}/${file}`,
  );
  return html`<li><strong>${name}.</strong> ${summary.plan.definition.experiment?.description ?? ''}<br>${links(files)}</li>\n`;
}

/** By file name. A folder of an earlier release has no certificates. */
function proofsIn(folder: string): Record<string, Proof> {
  const path = join(folder, CERTIFICATES);
  if (!existsSync(path)) return {};
  const { value } = parseJson(readText(path, 20 * MEGABYTE, () => {}));
  try {
    const { counterexample, worstCase } = value as Certificates;
    return {
      'counterexample-proof': proofOf(counterexample, 'the original bound'),
      'worst-case-proof': proofOf(worstCase, 'the original bound'),
    };
  } catch {
    throw new InputError(`${path} is damaged: ${RESTORE}`);
  }
}

function proofSection(proofs: Record<string, Proof>): Section[] {
  const { 'counterexample-proof': proof } = proofs;
  if (!proof) return [];
  const files = [...Object.keys(proofs).map((name) => `tables/${name}.tex`), CERTIFICATES];
  const body = [
    proofInHtml(proof),
    html`<p>For a paper, with the proof of the worst case: ${links(files)}</p>\n`,
  ];
  return [{ id: 'proof', title: 'The proof of the counterexample', body }];
}

export async function writeReport(
  output: FolderWriter,
  studies: Map<string, SweepReport>,
): Promise<Reproduction> {
  const { folder } = output;
  const data = new Map<string, StoredRow[]>();
  for (const name of DATA) {
    const path = join(folder, `${name}.csv`);
    if (REQUIRED.includes(name) || existsSync(path)) data.set(name, await readRows(path));
  }
  const rowsOf = (name: string): StoredRow[] => data.get(name) ?? [];
  const claims = rowsOf('claims').map(claimInRow);
  const { summary, counterexample, chapters, remarks, appendix } = await contentsOf(
    folder,
    studies,
    data,
  );
  const exhibits = [...counterexample, ...[...chapters, appendix].flatMap((part) => part.exhibits)];
  const figures = await writeFigures(output, exhibits);
  const blocksOf = (some: typeof exhibits): Html[] =>
    some.map((exhibit) => figureBlock(figures[exhibits.indexOf(exhibit)]));

  const findings = [
    ...summary,
    ...exhibits.flatMap(({ topic, finding: text }) => (topic ? { topic, text } : [])),
    ...chapters.flatMap((chapter) => chapter.findings ?? []),
    ...remarks,
    ...appendix.remarks,
  ];
  output.write(
    'findings.csv',
    csvTable(findings.map(({ topic, text }) => ({ topic, finding: plain(text) }))),
  );
  const testBed = studies.get('test-bed')?.instancesTable(TEST_BED_COLUMNS);
  const tables = {
    claims: claimsTable(claims),
    effort: effortTable(rowsOf('effort')),
    simulation: simulationTable(rowsOf('simulation')),
    ...(testBed && { 'test-bed': testBed }),
  };
  for (const [name, table] of Object.entries(tables))
    output.write(`tables/${name}.tex`, latexTableOf(table, name));
  const proofs = proofsIn(folder);
  for (const [name, proof] of Object.entries(proofs))
    output.write(`tables/${name}.tex`, proofInLatex(proof));
  output.write('explorer.html', await explorerPage(output.theme));

  const files = [
    'findings.csv',
    ...[...data.keys()].map((name) => `${name}.csv`),
    ...Object.keys(tables).map((name) => `tables/${name}.tex`),
  ];
  const told = chapters.map(({ id, title, exhibits: some, findings: own }): Section => ({
    id,
    title,
    body: [...blocksOf(some), ...(own ? [findingsList(own)] : [])],
  }));
  const unfolding = Object.entries({
    'The test bed': testBed,
    'The counterexample, simulated': tables.simulation,
  }).flatMap(([title, table]) =>
    table ? html`<details><summary>${title}</summary>${tableBlock(table)}</details>\n` : [],
  );
  const sections: Section[] = [
    { id: 'terms', title: 'Terms', body: findingsList(TERMS) },
    ...told,
    { id: 'claims', title: "The erratum's claims", body: claimsBlock(claims) },
    { id: 'findings', title: 'Other findings', body: findingsList(remarks) },
    ...proofSection(proofs),
    {
      id: 'appendix',
      title: 'Appendix',
      body: html`<details><summary>Lumpy demand, batches, conditioning and reorder points</summary>${blocksOf(appendix.exhibits)}${findingsList(appendix.remarks)}</details>\n`,
    },
    {
      id: 'data',
      title: 'Tables and data',
      body: [
        ...unfolding,
        html`<p>${links(files)}</p>\n<ul>${[...studies].map(([name, study]) => studyItem(name, study))}</ul>\n`,
      ],
    },
  ];
  const lead = [
    findingsList(summary),
    html`<p>Boyaci and Gallego (2001) bounded the total stock of an optimal serial chain with a fill-rate target, and their 2003 erratum withdrew that bound. The results here are ours, and have not been refereed. The manual proves those that are not counts. <a href="explorer.html">Try your own system</a>.</p>\n`,
    ...blocksOf(counterexample),
  ];
  output.write(
    'report.html',
    await page('Where and why the original bound on total stock fails', lead, sections, figures),
  );
  return { folder, findings, claims };
}
