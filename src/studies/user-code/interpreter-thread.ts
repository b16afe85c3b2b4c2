// Owns a Python process, and answers its questions, while the thread that called it waits.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import type { Readable, Writable } from 'node:stream';
import { workerData } from 'node:worker_threads';
import { writeToStandardError } from '../../common/disk/disk.js';
import { packagePath } from '../../common/package-info.js';
import { engineAnswer, type EngineRequest, fromPython, MARK, toPython } from './engine.js';
import { type InterpreterData, PROCESS, REPLIES, type Reply } from './interpreter.js';

const { python, port, shared } = workerData as InterpreterData;
const isWindows = process.platform === 'win32';

function reply(message: Reply): void {
  port.postMessage(message, []);
  Atomics.add(shared, REPLIES, 1);
  Atomics.notify(shared, REPLIES);
}

const child = spawn(python, ['-B', '-u', packagePath('dist/python/runner.py')], {
  // The last is its lifeline. In a group of its own, it can be ended with all that it starts.
  stdio: isWindows ? ['pipe', 'pipe', 2] : ['pipe', 'pipe', 2, 'pipe'],
  detached: !isWindows,
  env: {
    ...process.env,
    SERIAL_BOUNDS_NODE: process.execPath,
    PYTHONHASHSEED: process.env.PYTHONHASHSEED ?? '0',
  },
});
const [input, output] = [child.stdin as Writable, child.stdout as Readable];
Atomics.store(shared, PROCESS, child.pid ?? 0);

function end(how: string): void {
  reply({ ended: how });
  port.close();
  for (const stream of child.stdio) stream?.destroy();
}

child.on('error', ({ message }) => end(message));
child.on('exit', (status, signal) => end(signal ?? `status ${status}`));
process.on('uncaughtException', ({ message }) => end(message));
// Its end is reported above.
input.on('error', () => {});
port.on('message', (request: object) => input.write(toPython(request)));
createInterface({ input: output }).on('line', (line) => {
  const start = line.indexOf(MARK);
  if (start !== 0)
    writeToStandardError(Buffer.from(`${start < 0 ? line : line.slice(0, start)}\n`));
  if (start < 0) return;
  const message = fromPython<EngineRequest | Reply>(line.slice(start + MARK.length));
  if ('ask' in message) input.write(engineAnswer(message));
  else if (message.importing) port.postMessage(message, []);
  else reply(message);
});
