# This folder was written in format version 1, and must always open. Never regenerate it.
name: version one
seed: 1
instances: 3
stages: { from: 3, to: 4, step: 1 }
demandRate: { logUniform: [2, 16] }
fillRate: { uniform: [0.8, 0.99] }
leadTimes: { shape: random, total: { choice: [1, 2] } }
holdingCosts: { shape: [late, random] }
orderSizes: [[1], [0.5, 0.3, 0.2]]
heuristics: [two-stage, greedy, backorder]
