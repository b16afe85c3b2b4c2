// The public interface. Everything here is synchronous, pure and free of Node imports.
export { type Candidates, candidates, type CandidatesOptions } from './analyses/candidates.js';
export {
  type Certificate,
  type CertifiedPolicy,
  certify,
  type CertifyOptions,
} from './analyses/certify.js';
export { correctedBound, type CorrectedBoundOptions } from './bounds/corrected.js';
export type { CorrectedBound } from './bounds/corrected-result.js';
export { marginalBound } from './bounds/marginal.js';
export { originalBound } from './bounds/original.js';
export { evaluate, type Evaluation } from './model/evaluate.js';
export { fitDemand } from './model/fitted-demand.js';
export { InputError } from './model/input-error.js';
export { type DemandLaw, leadTimeDemand } from './model/lead-time-demand.js';
export type { Policy } from './model/policy.js';
export type { Network, System } from './model/system.js';
export { type BackorderOptimum, optimizeBackorders } from './policies/backorders.js';
export { callSeed } from './methods/call-seed.js';
export type { HeuristicName } from './methods/methods.js';
export type {
  BoundFunction,
  HeuristicFunction,
  MeasureFunction,
  MethodsModule,
} from './methods/own-methods.js';
export { impliedBackorderCost } from './policies/heuristics/implied-backorder.js';
export { type MixedPolicy, mixedPolicy } from './policies/mixed.js';
export { optimize, type OptimizeOptions, type Optimum } from './policies/optimize.js';
export { frontier, type FrontierOptions, type FrontierPolicy } from './pricing/frontier.js';
export type { Estimate } from './simulation/batch-means.js';
export { simulate, type SimulateOptions, type Simulation } from './simulation/simulate.js';
export { type HeuristicPolicy, type Solution, solve, type SolveOptions } from './analyses/solve.js';
