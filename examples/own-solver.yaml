# A function of your own beside the annealer. Start a grid with ./qgrid up, and then the worker:
#   qgrid-worker descent --function examples/descent.py:solve
name: own-solver
workers: [descent]
instances:
  - generate: {variant: mdkp, items: [5, 10], constraints: 2, count: 3}
solvers:
  - descent: {reads: [10, 100]}
  - annealer: {reads: 100}
  - random: {samples: 100}
