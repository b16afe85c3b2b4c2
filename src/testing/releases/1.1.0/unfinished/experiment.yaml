name: stored
seed: 13
instances: 60
stages: [3, 8]
demandRate: { logUniform: [8, 32] }
fillRate: 0.9
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: late }
heuristics: [greedy]
budget: 2e8
