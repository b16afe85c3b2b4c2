// What a study found, for the terminal.
import { join } from 'node:path';
import type { Claim } from '../erratum/claims.js';
import { type Finding, SMALLEST_FAILING } from '../../outputs/findings/finding.js';
import { counted } from '../../common/text/wording.js';
import type { StudyOutcome } from '../tasks/study-task.js';
import { note, print, wrapped } from './terminal.js';

function describeClaim(claim: Claim): string {
  const { number, statement, holds, systemsTried, evidence, witnesses = [] } = claim;
  const verdict = `${holds ? 'HOLDS' : 'FAILS'} (${counted(systemsTried, 'system')})`;
  const heading = wrapped(`${number}. ${verdict}. ${statement}`, '     ').slice(3);
  const commands = witnesses.map((command) => `     $ ${command}`);
  return [heading, wrapped(evidence, '     '), ...commands].join('\n');
}

function describeFinding(finding: Finding): string {
  const { topic, text, command, commandTitle = SMALLEST_FAILING } = finding;
  return `  - ${wrapped(`${topic}. ${text}`, '    ').trimStart()}${command ? `\n    ${commandTitle}:\n    $ ${command}` : ''}`;
}

interface Found {
  folder: string;
  findings: readonly Finding[];
  claims?: readonly Claim[];
  stale?: readonly string[];
}

/** A claim that fails, or a file that is out of date, makes the exit status 1. */
export function printFindings({ folder, findings, claims = [], stale = [] }: Found): Promise<void> {
  if (stale.length > 0 || !claims.every(({ holds }) => holds)) process.exitCode = 1;
  const blocks = [
    ...(findings.length > 0 ? [['Findings', ...findings.map(describeFinding)]] : []),
    ...(claims.length > 0 ? [["The erratum's claims", ...claims.map(describeClaim)]] : []),
    [`Report: ${join(folder, 'report.html')}`],
  ];
  return print(blocks.map((lines) => lines.join('\n')).join('\n\n'));
}

export function noteKeptCode({ keptCode, keptFiles = [] }: StudyOutcome): void {
  if (keptFiles.length > 0)
    note(
      `Whoever gets the folder gets these copies of your files too, in ${keptCode}: ${keptFiles.join(', ')}.`,
    );
}
