style: style.yaml
studies:
  main: { experiment: experiment.yaml, methods: mine.py }
  listed: { experiment: systems.csv }
figures:
  served: { from: main, y: real_fill_rate, x: error }
tables:
  gaps: { from: main, y: heuristic_all_at_the_end_gap, by: stages, stat: [mean, max] }
numbers:
  served: { from: main, y: real_fill_rate, where: error=0.2, digits: 1 }
  padded: { from: main, y: padded_bound, stat: max }
  exampleExtra: { from: listed, y: extra_cost, where: name=fails, digits: 1 }
