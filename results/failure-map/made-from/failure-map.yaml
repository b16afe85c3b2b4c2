# yaml-language-server: $schema=experiment.schema.json
name: failure-map
description: At which demand rates and targets does the original bound cost most, when costs are late?
seed: 2003
instances: 50
stages: 4
demandRate: [2, 4, 8, 16, 32, 64]
fillRate: [0.7, 0.8, 0.9, 0.95, 0.99, 0.999]
leadTimes: { shape: random, total: 1 }
holdingCosts: { shape: late }
