# Three kinds of model, each swept over five orders of magnitude of penalty.
name: programs
instances:
  - file: instances/assignment.lp
  - file: instances/covering.lp
  - file: instances/portfolio.lp
penalty:
  rule: [max-revenue, balanced]
  multiplier: {from: 0.0009765625, to: 64, factor: 4}
# Enough to tell these nine multipliers apart on a single model.
repeats: 10
solvers:
  - qubo-exact
  - annealer: {reads: 200}
  - random
  - critical-penalty
