# On a device, a large penalty drowns the objective. The penalties that work narrow as the control error grows.
name: control-error
instances:
  - file: instances/transmitters.lp
encoding: pairwise
penalty:
  rule: max-revenue
  multiplier: {from: 0.25, to: 256, factor: 2}
repeats: 50
solvers:
  # A job of 64 reads has one draw of the errors.
  # The default beta range would move with the penalty. Holding it still leaves the errors as the only cause.
  - annealer: {control-error: [0, 0.001, 0.003, 0.01, 0.03, 0.1], beta-range: [0.1, 10], reads: 64}
