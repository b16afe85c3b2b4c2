// The releases that brought each format of stored rows, and what each could get wrong.

export interface Release {
  format: number;
  version: string;
  /** Where it could misjudge a near tie with the target, if it could. */
  misjudgedTies?: string;
  /** A tolerance decided all of its near ties. */
  usedTolerance?: true;
  /** It kept no copy of a user's module or of its policies, and no record of its imports. */
  keptNoModule?: true;
  /** It could miss a file that a module reads, so equal hashes do not promise equal answers. */
  missedFiles?: true;
  /** It named a module's files by other rules than today's. */
  namedOtherFiles?: true;
  /** With order sizes or at high demand, a search that ran out of budget stopped elsewhere. */
  stoppedElsewhere?: true;
}

const UP_TO_1_4 = { namedOtherFiles: true } as const;
const UP_TO_1_3 = { ...UP_TO_1_4, stoppedElsewhere: true } as const;
const UP_TO_1_2 = {
  ...UP_TO_1_3,
  missedFiles: true,
  misjudgedTies: 'batches and a fraction such as a lead time of 1/3',
} as const;
const UP_TO_1_1 = {
  ...UP_TO_1_2,
  usedTolerance: true,
  keptNoModule: true,
  misjudgedTies: 'batches and round numbers',
} as const;

export const RELEASES: Release[] = [
  { format: 1, version: '1.0.0', ...UP_TO_1_1 },
  { format: 2, version: '1.1.0', ...UP_TO_1_1 },
  { format: 3, version: '1.2.0', ...UP_TO_1_2 },
  { format: 4, version: '1.3.0', ...UP_TO_1_3 },
  { format: 5, version: '1.4.0', ...UP_TO_1_4 },
  { format: 6, version: '1.5.0' },
];

export const EARLIER_RELEASES = RELEASES.slice(0, -1);
export const TODAY = RELEASES[RELEASES.length - 1];

/** Joins the versions in a manifest's `earlierRelease`, where merged shards had several. */
export const BETWEEN_VERSIONS = ' and ';

/** The oldest release that solved any of a sweep's rows. One that we do not know may have any fault. */
export function releaseOf({ earlierRelease }: { earlierRelease?: string }): Release {
  if (earlierRelease === undefined) return TODAY;
  const versions = earlierRelease.split(BETWEEN_VERSIONS);
  const oldest = RELEASES.find(({ version }) => versions.includes(version)) ?? RELEASES[0];
  return { ...oldest, version: earlierRelease };
}

/** Nothing unless the release could misjudge a near tie. */
export function earlierRowsNotice({ version, misjudgedTies }: Release): string | undefined {
  return (
    misjudgedTies &&
    `Rows here were solved by serial-bounds ${version}, which could misjudge a near tie with the target, most often with ${misjudgedTies}. To find any such row, run replicate on this folder. To correct it, sweep into a new folder with --reuse.`
  );
}
