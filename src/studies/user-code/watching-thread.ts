// Names a slow method while the main thread is busy with it, and so cannot print.
import { workerData } from 'node:worker_threads';
import { writeToStandardError } from '../../common/disk/disk.js';
import type { ThreadData } from './threads.js';
import { CallNote, watchCalls } from './watch.js';

watchCalls([new CallNote((workerData as ThreadData).note)], (message) =>
  writeToStandardError(Buffer.from(`warning: ${message}\n`)),
);
