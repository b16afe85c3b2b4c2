// Small systems in round numbers, among which the claims' witnesses are sought.
import type { System } from '../../inventory/model/system.js';

const RATES = [1, 2, 5, 10];
const LEAD_TIMES = [1, 2];
const HOLDING_COSTS = [1, 2, 5, 10, 20];
const TARGETS = [0.8, 0.9, 0.95, 0.99];

function tuples(values: readonly number[], length: number): number[][] {
  return length === 0
    ? [[]]
    : tuples(values, length - 1).flatMap((start) => values.map((value) => [...start, value]));
}

/** Every system of two or more stages from round numbers, with costs rising from 1. */
export function roundNumberSystems(mostStages: number): System[] {
  const systems: System[] = [];
  for (let stages = 2; stages <= mostStages; stages++) {
    const rising = tuples(HOLDING_COSTS, stages).filter((costs) =>
      costs.every((cost, j) => (j === 0 ? cost === 1 : cost > costs[j - 1])),
    );
    for (const demandRate of RATES) {
      for (const leadTimes of tuples(LEAD_TIMES, stages)) {
        for (const holdingCosts of rising) {
          systems.push(
            ...TARGETS.map((fillRate) => ({ demandRate, leadTimes, holdingCosts, fillRate })),
          );
        }
      }
    }
  }
  return systems;
}
