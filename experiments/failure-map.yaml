# yaml-language-server: $schema=experiment.schema.json
name: failure-map
description: At which demand rates and targets does the original bound fail? Nothing here is random.
stages: 5
demandRate: [1, 1.5, 2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64]
fillRate: { from: 0.75, to: 0.99, step: 0.02 }
leadTimes: { shape: equal, total: 1 }
holdingCosts: { shape: [linear, early, late] }
