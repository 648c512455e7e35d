# Three kinds of model, each swept over five orders of magnitude of penalty.
name: programs
instances:
  - file: instances/assignment.lp
  - file: instances/covering.lp
  - file: instances/portfolio.lp
penalty:
  rule: [max-revenue, balanced]
  multiplier: {from: 0.001, to: 100, factor: 2}
repeats: 3
solvers:
  - qubo-exact
  - annealer: {reads: 200}
  - random
  - critical-penalty
