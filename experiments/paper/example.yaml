# yaml-language-server: $schema=../experiment.schema.json
description: A small system in which the original bound cuts off the optimum.
demandRate: 1
fillRate: 0.9
leadTimes: [1, 1, 1]
holdingCosts: [1, 2, 10]
