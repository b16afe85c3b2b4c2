# The README's sweep.
instances: 100
stages: [3, 4, 5]
demandRate: { logUniform: [2, 32] }
fillRate: 0.95
leadTimes: { shape: random }
holdingCosts: { shape: [linear, late] }
