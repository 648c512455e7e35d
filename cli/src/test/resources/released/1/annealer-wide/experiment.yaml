# Numbers that floats cannot hold, which select the 64-bit kernel; the default settings; a schedule with shared levels.
name: annealer-wide
seed: 13
instances:
  - file: ../instances/m*-heavy.json
encoding: [binary, unbalanced]
penalty:
  multiplier: 1.1
solvers:
  - ip: {time-limit: 500}
  - annealer
  - annealer: {method: slack-free}
  - annealer: {method: sqa, reads: 70, sweeps: 100, threads: 2, time-limit: 500}
  - annealer: {reads: 3, sweeps: 66000}
