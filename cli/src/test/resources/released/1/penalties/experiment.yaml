# Every encoding under every rule, and the classical solvers.
name: penalties
seed: 11
instances:
  - file: ../instances/mdkp-16.json
  - file: ../instances/mukp-7.json
encoding: [binary, pairwise, one-hot, unbalanced, {unbalanced: {l1: 0.7, l2: 0.13}}]
penalty:
  rule: [max-revenue, revenue-sum, dimod, absolute, adaptive]
  multiplier: 0.7
solvers:
  - qubo-exact
  - critical-penalty
  - annealer: {reads: 20, sweeps: 30}
