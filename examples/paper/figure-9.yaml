# Figure 9: gap and time against the number of shots. The optimiser sees only shot estimates, as on hardware.
name: paper-figure-9
instances:
  - generate: {variant: mdkp, items: [5, 6], constraints: 2, count: 10}
  - generate: {variant: mdkp, items: 4, constraints: 3, count: 10}
  - generate: {variant: mukp, items: 3, constraints: 2, count: 10}
repeats: 10
solvers:
  - qaoa: {shots: [100, 500, 1000, 5000, 10000], estimator: shots}
  - random: {samples: [100, 500, 1000, 5000, 10000]}
