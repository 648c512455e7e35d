# Jobs for the Python worker, with every setting. They are planned and sent, and never solved.
name: workers
seed: 16
workers: [mine]
instances:
  - file: ../instances/named.csv
  - generate: {variant: mukp, items: 4, constraints: 2}
encoding: [binary, pairwise, one-hot, {unbalanced: {l1: 0.7, l2: 0.13}}]
penalty:
  rule: [max-revenue, revenue-sum]
  multiplier: 0.7
  assignment-multiplier: 1.3
solvers:
  - ocean
  - ocean: {reads: 10, sweeps: 20, beta-range: [0.1, 7], restarts: 2, annealing-time: 20, chain-strength: 1.7, time-limit: 9}
  - qiskit
  - qiskit: {layers: 2, shots: 10, optimizer: nelder-mead, max-evaluations: 7, gammas: [0.1, 0.7], betas: [-0.3, -0.1],
             max-qubits: 20, time-limit: 9, threads: 2}
  - mine: {reads: 10, style: "0.70"}
