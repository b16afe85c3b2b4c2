# yaml-language-server: $schema=experiment.schema.json
name: batches
description: What does ordering in batches do to the original bound's failures, and to the saving from mixing?
seed: 2003
instances: 150
paired: true # the same systems in every arm
stages: 4
demandRate: { logUniform: [2, 32] }
fillRate: { uniform: [0.8, 0.99] }
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: [linear, late] }
batchSizes: [[1], [4, 4, 4, 4], [8, 4, 2, 1], [32, 16, 8, 4]]
