name: stored
seed: 11
instances: 3
stages: [3, 7]
demandRate: { logUniform: [4, 32] }
fillRate: 0.9
leadTimes: { shape: random, total: [1, 2] }
holdingCosts: { shape: late }
heuristics: [greedy]
budget: 2e7
