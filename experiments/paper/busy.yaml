# yaml-language-server: $schema=../experiment.schema.json
description: One chain over a wide range of demand rates, with a short and a long first lead time.
seed: 2003
instances: 150
paired: true
demandRate: { logUniform: [1, 15625] }
fillRate: 0.9
leadTimes: [[0.3, 1, 1], [1, 1, 1]]
holdingCosts: [1, 2, 10]
