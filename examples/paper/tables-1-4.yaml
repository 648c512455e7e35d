# Tables 1 to 4: the paper's whole testbed, 240 instances x 51 multipliers.
name: paper-tables-1-4
instances:
  - generate: {variant: [mdkp, mukp], items: [3, 4, 5, 6], constraints: [2, 3, 4], count: 10}
penalty:
  multiplier: {from: 0.5, to: 1.5, step: 0.02}
solvers:
  - qubo-exact
  - annealer: {reads: 1000, sweeps: 1000}
  - qaoa: {layers: 1, shots: 1000, max-qubits: 28}
  - random: {samples: 1000}
