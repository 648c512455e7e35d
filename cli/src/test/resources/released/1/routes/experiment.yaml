# Gives every route something to say, skipped jobs included.
name: routes
instances:
  - generate: {variant: [mdkp, mukp], items: 3, constraints: 2, count: 3}
penalty:
  multiplier: [0.01, 1.1]
  assignment-multiplier: 1.3
solvers:
  - qubo-exact
  - critical-penalty
  - annealer: {reads: 3, sweeps: 3}
  - qaoa: {shots: 10, max-evaluations: 4, max-qubits: 11}
