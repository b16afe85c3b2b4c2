name: round
demandRate: [1, 2]
fillRate: [0.9, 0.95]
leadTimes: [1, 1]
holdingCosts: [1, 50]
batchSizes: { each: [1, 20] }
