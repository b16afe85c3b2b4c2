# yaml-language-server: $schema=experiment.schema.json
name: test-bed
description: How do the bounds fare on chains of 4, 16 and 64 stages, with every fixed cost shape?
stages: [4, 16, 64]
demandRate: [16, 64]
fillRate: [0.9, 0.975]
leadTimes: { shape: equal, total: 1 }
holdingCosts: { shape: [constant, linear, early, kink, jump, late] }
