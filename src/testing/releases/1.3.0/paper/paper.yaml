style: style.yaml
studies:
  main: { experiment: experiment.yaml, methods: own-methods.mjs }
  listed: { experiment: systems.csv, timing: true }
columns:
  safety: optimal_total - demand_rate * sum(lead_times)
labels:
  all_at_the_end: All at the end
figures:
  gaps: { from: main, y: heuristic_all_at_the_end_gap, x: stages }
tables:
  safety: { from: main, y: safety, by: stages, stat: [mean, max] }
numbers:
  meanGap: { from: main, y: heuristic_all_at_the_end_gap, digits: 1 }
  exampleExtra: { from: listed, y: extra_cost, where: name=fails, digits: 1 }
proofs:
  example: { from: listed, where: name=fails }
