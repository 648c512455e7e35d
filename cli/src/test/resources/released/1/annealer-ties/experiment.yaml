# Items whose revenue equals their penalty, at a temperature far below a rounding error. The way that a cost is rounded
# then decides which of many equal states a read ends in. A beta of 1e12 runs in 32 bits, and one of 1e18 in 64.
name: annealer-ties
seed: 18
instances:
  - file: ../instances/plateaus.json
penalty:
  rule: absolute
  multiplier: [0.1, 0.3, 0.7]
solvers:
  - annealer: {method: [sa, slack-free], reads: 2, sweeps: 30, beta-range: [[1e12, 1e12], [1e18, 1e18]]}
