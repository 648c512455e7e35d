# A knapsack on a simulated annealing device, with chains from weak to strong. See docs/python.md.
# It needs no account, only the Python worker: pip install './solver-python[ocean]'
name: chain-strength
seed: 1
instances:
  - file: instances/vans.csv
penalty:
  multiplier: 1
# Each job finds its own embedding, so repeats average over embeddings.
repeats: 3
solvers:
  - ocean: {topology: pegasus, chain-strength: [10, 30, 100, 1000, 10000]}
  # Ocean's own choice of chain strength, and the same annealer without an embedding.
  - ocean: {topology: [pegasus, zephyr]}
  - ocean
