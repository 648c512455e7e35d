# Our annealer beside Ocean's, and our QAOA beside Qiskit's, all simulated. See docs/python.md.
# It needs the Python worker: pip install './solver-python[ocean,qiskit]'
name: python-samplers
seed: 1
instances:
  - generate: {variant: [mdkp, mukp], items: 3, constraints: 2, count: 3}
penalty:
  multiplier: [0.5, 1, 1.5]
solvers:
  - annealer: {reads: 1000, sweeps: 1000}
  - ocean: {reads: 1000, sweeps: 1000}
  # Like a device, Qiskit's optimiser sees only shots, so ours is given no more.
  - qaoa: {layers: 1, shots: 1000, max-evaluations: 20, estimator: shots}
  - qiskit: {layers: 1, shots: 1000, max-evaluations: 20}
  - random: {samples: 1000}
