# yaml-language-server: $schema=../experiment.schema.json
description: Long random chains with linear costs.
seed: 2003
instances: 100
stages: 32
demandRate: { logUniform: [2, 32] }
fillRate: { uniform: [0.8, 0.99] }
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: linear }
correctedBudget: 0 # no search proves that bound on so long a chain
