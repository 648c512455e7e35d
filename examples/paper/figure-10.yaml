# Figure 10: gap and time by optimiser, on shot estimates, from our scaled start and from Qiskit's random one.
name: paper-figure-10
instances:
  - generate: {variant: mdkp, items: [5, 6], constraints: 2, count: 10}
  - generate: {variant: mdkp, items: 4, constraints: 3, count: 10}
  - generate: {variant: mukp, items: 3, constraints: 2, count: 10}
repeats: 10
solvers:
  - qaoa: {optimizer: [cobyla, spsa, nelder-mead], start: [ramp, random], estimator: shots, shots: 1000}
  - random: {samples: 1000}
