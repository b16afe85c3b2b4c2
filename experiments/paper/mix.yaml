# yaml-language-server: $schema=../experiment.schema.json
description: A system whose mixed policy holds more than the corrected bound, as its first stage gets cheaper.
demandRate: 2
fillRate: 0.95
leadTimes: [1, 1]
holdingCosts: [[1, 10], [0.1, 10], [0.001, 10], [0.00001, 10]]
