# Figure 6: run time against the multiplier, MDKP.
name: paper-figure-6
instances:
  - generate: {variant: mdkp, items: [3, 4, 5, 6], constraints: [2, 3, 4], count: 10}
penalty:
  multiplier: {from: 0.5, to: 1.5, step: 0.25}
solvers:
  - qubo-exact
  - annealer: {reads: 1000, sweeps: 1000}
  - qaoa: {device: [superconducting, trapped-ion], shots: 1000, max-qubits: 28}
