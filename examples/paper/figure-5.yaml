# Figure 5: QAOA's gap against the multiplier. The two simulated devices stand for its Qiskit and IonQ panels.
name: paper-figure-5
instances:
  - generate: {variant: mdkp, items: [3, 4, 5, 6], constraints: [2, 3, 4], count: 10}
  - generate: {variant: mukp, items: [3, 4, 5, 6], constraints: 2, count: 10}
  - generate: {variant: mukp, items: [3, 4], constraints: 3, count: 10}
penalty:
  multiplier: {from: 0.5, to: 1.5, step: 0.02}
solvers:
  - qaoa: {device: [superconducting, trapped-ion], shots: 1000, max-qubits: 28}
  - random: {samples: 1000}
