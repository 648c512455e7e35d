# On a device, a large penalty drowns the objective. The penalties that work narrow as the control error grows.
name: control-error
instances:
  - file: instances/transmitters.lp
encoding: pairwise
penalty:
  rule: max-revenue
  multiplier: {from: 0.25, to: 256, factor: 2}
repeats: 3
solvers:
  # The default beta range moves with the penalty. Holding it still leaves the error as the only cause.
  - annealer: {control-error: [0, 0.001, 0.003, 0.01, 0.03, 0.1], beta-range: [0.1, 10], reads: 4096}
