# yaml-language-server: $schema=../experiment.schema.json
description: Random chains, for four ways of adding value along them.
seed: 2003
instances: 200
stages: [3, 4, 5, 6]
demandRate: { logUniform: [2, 32] }
fillRate: { uniform: [0.8, 0.99] }
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: [linear, early, late, random] }
