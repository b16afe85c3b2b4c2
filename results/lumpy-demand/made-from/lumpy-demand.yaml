# yaml-language-server: $schema=experiment.schema.json
name: lumpy-demand
description: Does lumpy demand make the original bound fail more often, at the same mean demand?
seed: 2003
instances: 400
paired: true # the same systems in every arm
stages: 4
demandRate: { logUniform: [2, 32] }
demandUnit: units # so that larger orders come less often
fillRate: { uniform: [0.8, 0.99] }
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: [late, random] }
orderSizes:
  - [1]
  - [0.5, 0.3, 0.2]
  - [0.6, 0, 0, 0, 0.4]
