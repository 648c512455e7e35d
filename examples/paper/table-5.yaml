# Table 5: the larger instances. The paper runs each QUBO 10 times; this runs it once.
name: paper-table-5
instances:
  - generate: {variant: mdkp, items: 10, constraints: 5, count: 10}
  - generate: {variant: mdkp, items: 25, constraints: 10, count: 10}
  - generate: {variant: mdkp, items: 50, constraints: 20, count: 10}
  - generate: {variant: mdkp, items: 100, constraints: 25, count: 10}
  - generate: {variant: mukp, items: [10, 15, 20], constraints: 5, count: 10}
  - generate: {variant: mukp, items: 25, constraints: 10, count: 10}
penalty:
  multiplier: {from: 0.5, to: 1.5, step: 0.02}
solvers:
  - qubo-exact
  - annealer: {reads: 1000, sweeps: 1000}
  - annealer: {method: slack-free}
  - random: {samples: 1000}
