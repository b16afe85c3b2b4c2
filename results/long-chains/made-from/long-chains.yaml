# yaml-language-server: $schema=experiment.schema.json
name: long-chains
description: What happens to the optimum and its bounds as one lead time is cut into more stages?
stages: [2, 3, 4, 6, 8, 16, 32, 64]
demandRate: 64
fillRate: 0.95
leadTimes: { shape: equal, total: 1 }
holdingCosts: { shape: linear }
