# Both problem variants, swept over the penalty with every solver.
name: quickstart
seed: 1
instances:
  - generate: {variant: [mdkp, mukp], items: [3, 4], constraints: 2, count: 10}
penalty:
  rule: max-revenue
  multiplier: {from: 0.2, to: 1.5, step: 0.1}
solvers:
  - qubo-exact
  - annealer: {reads: 1000, sweeps: 1000}
  - qaoa: {layers: 1, shots: 1000, optimizer: cobyla}
  - random: {samples: 1000}
  - critical-penalty
