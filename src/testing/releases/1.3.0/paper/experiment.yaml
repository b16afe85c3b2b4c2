name: stored
seed: 12
instances: 3
stages: [2, 3]
demandRate: { logUniform: [2, 16] }
fillRate: [0.9, 0.95]
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: late }
heuristics: [greedy, backorder]
