# The experiment that made the other files in this folder.
name: release-1
instances:
  - generate: {variant: [mdkp, mukp], items: 3, constraints: 2}
encoding: [binary, unbalanced]
penalty:
  multiplier: [0.2, 1.02]
solvers:
  - qubo-exact
  - critical-penalty
  - random: {samples: 100}
  - annealer: {reads: 100}
  - qaoa: {shots: 100, max-qubits: 12}
