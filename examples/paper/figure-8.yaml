# Figure 8: gap and time against the number of layers. The paper does not name its instances; these have 12 to 17 qubits.
name: paper-figure-8
instances:
  - generate: {variant: mdkp, items: [5, 6], constraints: 2, count: 10}
  - generate: {variant: mdkp, items: 4, constraints: 3, count: 10}
  - generate: {variant: mukp, items: 3, constraints: 2, count: 10}
solvers:
  - qaoa: {layers: {from: 1, to: 10}, device: [ideal, superconducting, trapped-ion], shots: 1000}
  - random: {samples: 1000}
