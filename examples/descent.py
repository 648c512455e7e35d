"""A solver of your own: qgrid-worker descent --function examples/descent.py:solve"""

from collections.abc import Iterator

import numpy as np
from qgrid_worker import Task


def solve(task: Task) -> Iterator[list[int]]:
    """Steepest descent from random states."""
    q, _ = task.model.qubo()
    random = np.random.default_rng(task.seed)
    flips = np.eye(len(q), dtype=int)
    for _ in range(int(task.settings.get("reads", 100))):
        z = random.integers(0, 2, len(q))
        while True:
            candidates = np.vstack([z, z ^ flips])
            best = np.argmin(np.sum(candidates @ q * candidates, axis=1))
            if best == 0:
                break
            z = candidates[best]
        yield z.tolist()
