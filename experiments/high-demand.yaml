# yaml-language-server: $schema=experiment.schema.json
name: high-demand
description: From what demand rate on does the original bound hold again, and how does the first lead time delay that?
seed: 2003
instances: 240
paired: true # the same rates in every arm
demandRate: { logUniform: [1, 15625] }
fillRate: 0.9
leadTimes: [[0.1, 1, 1], [0.3, 1, 1], [1, 1, 1]]
holdingCosts: [1, 2, 10]
