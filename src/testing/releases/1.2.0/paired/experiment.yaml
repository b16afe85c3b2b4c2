name: stored
seed: 31
instances: 3
paired: true
stages: [3, 10]
demandRate: { logUniform: [16, 48] }
fillRate: 0.9
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: [linear, late] }
heuristics: [greedy]
budget: 1e8
