import { parseExperiment } from '../experiment/load.js';
import { Plan } from '../experiment/plan.js';

export const STUDY = {
  seed: 5,
  instances: 20,
  stages: [2, 4],
  demandRate: { logUniform: [2, 16] },
  fillRate: { uniform: [0.8, 0.99] },
  leadTimes: { shape: 'random' },
  holdingCosts: { shape: ['late', 'random'] },
};

export const planOf = (changes = {}, shard = undefined) =>
  new Plan(parseExperiment({ value: { ...STUDY, ...changes }, placeOf: () => 'test' }), shard);

/** JSON is YAML too. */
export const studyFile = (changes = {}) => JSON.stringify({ ...STUDY, ...changes });
