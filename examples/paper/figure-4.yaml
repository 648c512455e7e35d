# Figure 4: how often the QUBO's ground state is feasible, against the penalty multiplier.
name: paper-figure-4
instances:
  - generate: {variant: [mdkp, mukp], items: [3, 4, 5, 6], constraints: [2, 3, 4], count: 10}
penalty:
  multiplier: {from: 0.5, to: 1.5, step: 0.02}
solvers:
  - qubo-exact
  - critical-penalty
