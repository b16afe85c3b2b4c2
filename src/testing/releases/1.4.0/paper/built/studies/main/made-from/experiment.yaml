name: stored
seed: 14
instances: 2
stages: [2, 3]
demandRate: { logUniform: [2, 16] }
fillRate: 0.9
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: late }
heuristics: [greedy]
parameters:
  error: [0, 0.2]
