# yaml-language-server: $schema=experiment.schema.json
name: chain-length
description: How often does the original bound fail as the chain grows to 32 stages, and at what cost?
seed: 2003
instances: 100
stages: [3, 4, 6, 8, 16, 32]
demandRate: { logUniform: [2, 32] }
fillRate: { uniform: [0.8, 0.99] }
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: [linear, early, late, random, jump] }
heuristics: [greedy]
correctedBudget: 0 # no search proves that bound on the long chains
