#!/usr/bin/env node
// A command is loaded only when it runs, so that solving one system starts quickly.
import { InputError } from '../../inventory/model/input-error.js';
import { type Commands, dispatch } from './parse.js';
import { note } from './terminal.js';

const COMMANDS: Commands = {
  reproduce: () => import('./commands/reproduce.js'),
  solve: () => import('./commands/solve.js'),
  explain: () => import('./commands/explain.js'),
  certify: () => import('./commands/certify.js'),
  evaluate: () => import('./commands/evaluate.js'),
  simulate: () => import('./commands/simulate.js'),
  frontier: () => import('./commands/frontier.js'),
  'worst-case': () => import('./commands/worst-case.js'),
  sweep: () => import('./commands/sweep.js'),
  merge: () => import('./commands/merge.js'),
  replicate: () => import('./commands/replicate.js'),
  plot: () => import('./commands/plot.js'),
  table: () => import('./commands/table.js'),
  paper: () => import('./commands/paper.js'),
  render: () => import('./commands/render.js'),
  explore: () => import('./commands/explore.js'),
};

const NO_ROOM =
  'There is no room to write. Free some space and run the same command; a sweep carries on where it stopped.';
const IN_USE =
  'If another program such as Excel has the file open, close it there and run the same command.';
// Windows gives the same error for a file that is open elsewhere.
const NO_RIGHT = `${process.platform === 'win32' ? `${IN_USE} ` : ''}Check the permissions, or choose another folder.`;
const NOT_A_FOLDER = 'Part of the path is a file: choose another folder.';
const ADVICE: Record<string, string> = {
  ENOSPC: NO_ROOM,
  EDQUOT: NO_ROOM,
  EFBIG: NO_ROOM,
  EBUSY: IN_USE,
  EACCES: NO_RIGHT,
  EPERM: NO_RIGHT,
  EROFS: 'That disk is read-only: choose a folder on another, or copy the results there first.',
  ENOTDIR: NOT_A_FOLDER,
};

function report(error: NodeJS.ErrnoException): void {
  const advice = ADVICE[error.code ?? ''];
  const isExpected = error instanceof InputError || error.syscall !== undefined;
  note(`serial-bounds: ${isExpected ? error.message : error.stack}${advice ? `. ${advice}` : ''}`);
  process.exitCode = error instanceof InputError || error.code === 'ENOTDIR' ? 2 : 1;
}

process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as head has seen enough.
  if (error.code !== 'EPIPE') report(error);
  process.exit();
});
// Losing the progress lines is no reason to stop a run.
process.stderr.on('error', () => {});

await dispatch(COMMANDS, process.argv.slice(2)).catch(report);

// A user's module may have left a timer open. This one fires only if something has.
setInterval(() => {
  if (process.stdout.writableLength + process.stderr.writableLength === 0) process.exit();
}, 200).unref();
