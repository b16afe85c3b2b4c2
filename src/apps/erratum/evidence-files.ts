import { csvTable } from '../../studies/rows/csv-writer.js';
import { judgeClaims } from './claims.js';
import { gatherEvidence } from './evidence.js';
import { ILLUSTRATIONS } from './illustrations.js';
import { CERTIFICATES } from './report.js';

/** The files that rest on no study, by their names. */
export default function evidenceFiles(): Record<string, string> {
  const evidence = gatherEvidence();
  const claims = judgeClaims(evidence).map((claim) => ({
    claim: claim.number,
    statement: claim.statement,
    holds: claim.holds,
    systems_tried: claim.systemsTried,
    evidence: claim.evidence,
    witness: claim.witnesses?.join('; '),
  }));
  const tables = Object.entries(ILLUSTRATIONS).map(([name, records]) => [
    `${name}.csv`,
    csvTable(records(evidence)),
  ]);
  return {
    'claims.csv': csvTable(claims),
    [CERTIFICATES]: `${JSON.stringify(evidence.certificates, null, 1)}\n`,
    ...Object.fromEntries(tables),
  };
}
