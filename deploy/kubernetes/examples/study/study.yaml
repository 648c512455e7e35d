# A few jobs for every solver, so it wakes each service.
name: study
instances:
  - file: crate.json
  - generate: {variant: [mdkp, mukp], items: 3, constraints: 2, count: 2}
penalty:
  multiplier: [0.5, 1, 1.5]
solvers:
  - qubo-exact
  - random
  - critical-penalty
  - annealer: {reads: 100, sweeps: 100}
  - qaoa: {layers: 1, shots: 100}
  - ocean: {reads: 100, sweeps: 100}
  - qiskit: {layers: 1, shots: 100, max-evaluations: 5}
