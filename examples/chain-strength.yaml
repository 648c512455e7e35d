# A knapsack on a simulated annealing device. Weak chains break, and strong ones freeze before the problem is solved.
# It needs no account, only the Python worker: pip install './solver-python[ocean]'. See docs/python.md.
name: chain-strength
seed: 1
instances:
  - file: instances/vans.csv
penalty:
  multiplier: 1
# Each job finds its own embedding, so repeats average over embeddings.
repeats: 3
solvers:
  - ocean: {topology: [pegasus, zephyr], chain-strength: [10, 30, 100, 300, 1000], reads: 300}
  # Ocean's own choice of chain strength, and the same annealer without an embedding.
  - ocean: {topology: [pegasus, zephyr], reads: 300}
  - ocean: {reads: 300}
