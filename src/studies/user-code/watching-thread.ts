// Names a slow method, or a slow step of ours, while the main thread is busy and so cannot print.
import { workerData } from 'node:worker_threads';
import { writeToStandardError } from '../../common/disk/disk.js';
import type { ThreadData } from './threads.js';
import { CallNote, watchCalls, watchSteps } from './watch.js';

const { note, isOfSteps } = workerData as ThreadData;
const say = (line: string): void => writeToStandardError(Buffer.from(`${line}\n`));
if (isOfSteps) watchSteps(new CallNote(note), say);
else watchCalls([new CallNote(note)], (message) => say(`warning: ${message}`));
