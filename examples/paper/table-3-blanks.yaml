# The six MUKP sizes on which the paper's QAOA gave out. Its own encoding needs 27 to 50 qubits, and the one without
# slack bits 12 to 24. One layer needs no state vector, but beyond 36 qubits a job takes a quarter of an hour or more.
name: paper-table-3-blanks
instances:
  - generate: {variant: mukp, items: [5, 6], constraints: 3, count: 10}
  - generate: {variant: mukp, items: [3, 4, 5, 6], constraints: 4, count: 10}
encoding: [binary, unbalanced]
solvers:
  - qubo-exact
  - qaoa: {layers: 1, shots: 1000, max-qubits: 36}
  - random: {samples: 1000}
