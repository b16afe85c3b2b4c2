import { availableParallelism } from 'node:os';
import { reject } from '../../inventory/model/input-error.js';

const MOST_JOBS = 1024;

export function checkJobs(jobs: number = availableParallelism()): number {
  if (Number.isInteger(jobs) && jobs >= 1 && jobs <= MOST_JOBS) return jobs;
  return reject('jobs', jobs, `give a whole number from 1 to ${MOST_JOBS}`);
}
