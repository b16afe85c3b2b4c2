import { join } from 'node:path';
import type { Claim } from '../erratum/claims.js';
import type { SweepFolder } from '../experiment/folder/sweep-folder.js';
import type { Finding } from '../report/findings.js';
import { counted } from '../text/wording.js';
import { print, wrapped } from './terminal.js';

function describeClaim({
  number,
  statement,
  holds,
  systemsTried,
  evidence,
  witnesses = [],
}: Claim): string {
  const heading = wrapped(
    `${number}. ${holds ? 'HOLDS' : 'FAILS'} (${counted(systemsTried, 'system')}). ${statement}`,
    '     ',
  ).slice(3);
  return [
    heading,
    wrapped(evidence, '     '),
    ...witnesses.map((command) => `     $ ${command}`),
  ].join('\n');
}

function printFindings(
  folder: string,
  findings: readonly Finding[],
  claims: readonly Claim[] = [],
): Promise<void> {
  const blocks = [
    [
      'Findings',
      ...findings.map(
        ({ topic, text }) => `  - ${wrapped(`${topic}. ${text}`, '    ').trimStart()}`,
      ),
    ],
    ...(claims.length > 0 ? [["The erratum's claims", ...claims.map(describeClaim)]] : []),
    [`Report: ${join(folder, 'report.html')}`],
  ];
  return print(blocks.map((lines) => lines.join('\n')).join('\n\n'));
}

/** Draws a finished sweep, and prints what it found. */
export async function presentSweep(folder: SweepFolder): Promise<void> {
  const { plotSweep } = await import('../report/sweep-report.js');
  const { findings } = await plotSweep(folder, folder.readFinished().experiment);
  await printFindings(folder.path, findings);
}

/** Draws what `reproduce` computed, prints it, and fails if a claim does. */
export async function presentReproduction(
  folder: string,
  studies: readonly string[],
): Promise<void> {
  const { plotReproduction } = await import('../erratum/present.js');
  const { findings, claims } = await plotReproduction(folder, studies);
  if (!claims.every(({ holds }) => holds)) process.exitCode = 1;
  await printFindings(folder, findings, claims);
}
