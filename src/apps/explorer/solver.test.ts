import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { Solver } from './solver.js';

let workers;
let answers;
let solver;

class FakeWorker extends EventTarget {
  jobs = [];
  isEnded = false;
  constructor() {
    super();
    workers.push(this);
  }
  postMessage(job) {
    this.jobs.push(job);
  }
  terminate() {
    this.isEnded = true;
  }
  answer(data) {
    this.dispatchEvent(new MessageEvent('message', { data }));
  }
}

beforeEach(() => {
  [workers, answers] = [[], []];
  vi.useFakeTimers().stubGlobal('Worker', FakeWorker);
  solver = new Solver('', (answer) => answers.push(answer));
});
afterEach(() => void vi.useRealTimers().unstubAllGlobals());

test('an answer about an earlier system is dropped, and only the newest waits', () => {
  for (const system of ['first', 'second', 'third']) solver.solve(system);
  const [worker] = workers;
  worker.answer({ solution: 'first' });
  worker.answer({ solution: 'first', curves: {} });
  worker.answer({ solution: 'third' });
  vi.runAllTimers();
  expect(worker).toMatchObject({ jobs: ['first', 'third'], isEnded: false });
  expect(answers).toEqual([{ solution: 'third' }]);
});

test('a long job is ended for a newer one, and its late answer is not shown', () => {
  solver.solve('long');
  solver.solve('short');
  vi.runAllTimers();
  workers[0].answer({ solution: 'long', curves: {} });
  workers[1].answer({ error: 'short' });
  expect(workers).toMatchObject([{ isEnded: true }, { jobs: ['short'] }]);
  expect(answers).toEqual([{ error: 'short' }]);
});

test('a form without a system shows no answer', () => {
  solver.solve('first');
  solver.solve(undefined);
  workers[0].answer({ solution: 'first', curves: {} });
  expect([answers, workers[0].jobs]).toEqual([[], ['first']]);
});
