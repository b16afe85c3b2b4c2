// Solves off the page's thread. The verdict goes first, since the figures' data takes longer.
import { type SystemCurves, curvesOf } from '../../studies/rows/system-curves.js';
import { DEFAULT_BUDGET } from '../../inventory/model/budget.js';
import type { System } from '../../inventory/model/system.js';
import { type Comparison, solve } from '../../inventory/analyses/solve.js';

export type Answer = { solution: Comparison; curves?: SystemCurves } | { error: string };

function send(answer: Answer): void {
  postMessage(answer);
}

addEventListener('message', ({ data }: MessageEvent<System>) => {
  try {
    const solution = solve(data) as Comparison;
    send({ solution });
    send({ solution, curves: curvesOf(solution, DEFAULT_BUDGET) });
  } catch (error) {
    send({ error: (error as Error).message });
  }
});
