# Every optimiser, start, estimator, device and noise model, on 4 to 12 qubits.
name: qaoa
seed: 14
instances:
  - file: ../instances/mdkp-4.json
  - file: ../instances/mukp-3.json
encoding: [binary, unbalanced]
penalty:
  multiplier: 0.7
  assignment-multiplier: 1.3
solvers:
  - qaoa
  - qaoa: {layers: 2, shots: 100, max-evaluations: 12, optimizer: [cobyla, spsa, nelder-mead, none]}
  - qaoa: {layers: 2, shots: 100, max-evaluations: 8, start: [scaled, random]}
  - qaoa: {shots: 50, max-evaluations: 8, optimizer: spsa, estimator: [exact, shots], cvar: [0.3, 1]}
  - qaoa: {layers: [1, 2], shots: 20, max-evaluations: 6, device: [trapped-ion, superconducting], noise: [local, trajectories]}
  - qaoa: {gammas: [0.07, 0.13], betas: [-0.7, -0.1], shots: 100, threads: 2, time-limit: 500}
  - qaoa: {gammas: [0.07], betas: [-0.3], optimizer: nelder-mead, max-evaluations: 8, shots: 0, cvar: 0.7, device: trapped-ion}
  - qaoa: {shots: 10, max-evaluations: 4, estimator: shots, device: superconducting, noise: trajectories,
           one-qubit-error: 0.01, two-qubit-error: 0.03, readout-error: 0.07}
