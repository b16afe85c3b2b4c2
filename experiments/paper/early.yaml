# yaml-language-server: $schema=../experiment.schema.json
description: A system in which the bound fails, although most of the value is added first, and two neighbours.
demandRate: 800
fillRate: [0.9797, 0.9798, 0.9799]
leadTimes: [0.001, 0.899, 0.1]
holdingCosts: [10, 11, 12]
