# The six MUKP sizes on which the paper's QAOA gave out. With no slack bits they need 12 to 24 qubits.
name: paper-table-3-blanks
instances:
  - generate: {variant: mukp, items: [5, 6], constraints: 3, count: 10}
  - generate: {variant: mukp, items: [3, 4, 5, 6], constraints: 4, count: 10}
encoding: unbalanced
penalty:
  multiplier: [0.5, 1, 1.5]
solvers:
  - qubo-exact
  - qaoa: {layers: 1, shots: 1000}
  - random: {samples: 1000}
