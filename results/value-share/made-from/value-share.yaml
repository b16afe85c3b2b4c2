# yaml-language-server: $schema=experiment.schema.json
name: value-share
description: How does failure depend on the share α of the value that is added at the last stage, beyond an even rise?
seed: 2003
instances: 150
paired: true # the same systems in every arm
stages: 4
demandRate: { logUniform: [2, 32] }
fillRate: { uniform: [0.8, 0.99] }
leadTimes: { shape: random, total: 1 }
holdingCosts:
  shape: late
  share: { from: 0, to: 0.9, step: 0.1 }
