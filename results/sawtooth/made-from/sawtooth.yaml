# yaml-language-server: $schema=experiment.schema.json
name: sawtooth
description: How does the original bound move as the target rises, for one chain?
demandRate: 4
fillRate: { from: 0.7, to: 0.98, step: 0.0005 }
leadTimes: [1, 1, 1]
holdingCosts: [1, 2, 10]
