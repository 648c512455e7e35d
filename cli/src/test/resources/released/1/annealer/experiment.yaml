# Every method under every encoding. In `ties` many moves cost exactly nothing, so at the very low temperatures
# below the sign of a rounding error decides them. A beta of 1e18 selects the 64-bit kernel.
name: annealer
seed: 12
instances:
  - file: ../instances/ties.json
  - file: ../instances/mukp-7.json
encoding: [binary, pairwise, one-hot, {unbalanced: {l1: 0.7, l2: 0.1}}]
penalty:
  rule: absolute
  multiplier: [0.1, 0.7]
  assignment-multiplier: 4.9
solvers:
  - random: {samples: 200}
  - annealer: {method: [sa, slack-free, sqa], reads: 70, sweeps: 200}
  - annealer: {method: [sa, slack-free], reads: 70, sweeps: 40, beta-range: [[1, 1e12], [1, 1e18]]}
  - annealer: {method: sqa, reads: 30, sweeps: 40, slices: 3, beta-range: [0.7, 70], field-range: [3.3, 0.01]}
