# yaml-language-server: $schema=experiment.schema.json
name: cost-shapes
description: How often does the original bound fail, and where in the chain is the value added when it does?
seed: 2003
instances: 200 # in each cell
stages: { from: 2, to: 6, step: 1 }
demandRate: { logUniform: [2, 32] }
fillRate: { uniform: [0.8, 0.99] }
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: [linear, early, late, random] }
heuristics: [two-stage, greedy, backorder]
