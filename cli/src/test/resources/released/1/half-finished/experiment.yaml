# The run that was stopped half way. Its jobs are slow enough for that.
name: half-finished
seed: 17
instances:
  - generate: {variant: [mdkp, mukp], items: 3, constraints: 2}
  - file: ../instances/mdkp-6.json
encoding: [binary, unbalanced]
penalty:
  multiplier: {from: 0.1, to: 1.3, step: 0.6}
repeats: 2
solvers:
  - qubo-exact
  - critical-penalty
  - random: {samples: 50000}
  - annealer: {reads: 640, sweeps: 5000}
  - qaoa: {shots: 50, max-evaluations: 6, estimator: shots}
