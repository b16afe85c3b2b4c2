name: stored
seed: 15
instances: 3
stages: [2, 4]
demandRate: { logUniform: [2, 16] }
fillRate: 0.9
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: late }
heuristics: [greedy]
parameters:
  original_last_level: [1, 2]
