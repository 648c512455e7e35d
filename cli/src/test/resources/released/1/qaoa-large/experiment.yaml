# Each way to simulate, on 14 to 18 qubits.
name: qaoa-large
seed: 15
instances:
  - file: ../instances/mdkp-6.json
  - file: ../instances/mukp-3-wide.json
encoding: pairwise
penalty:
  multiplier: 0.03
solvers:
  # The closed form alone.
  - qaoa: {shots: 0, max-qubits: 1, device: [ideal, superconducting]}
  # The factored sampler.
  - qaoa: {shots: [0, 100], max-evaluations: 20, device: [ideal, trapped-ion]}
  - qaoa: {shots: 40, max-evaluations: 6, estimator: shots, cvar: 0.3}
  - qaoa: {shots: 20, max-evaluations: 6, device: superconducting, noise: trajectories}
  # A state vector of many blocks.
  - qaoa: {layers: 2, shots: 200, optimizer: none}
