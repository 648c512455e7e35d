"""A solver of your own: qgrid-worker descent --function examples/descent.py:solve"""

from collections.abc import Iterator

import numpy as np
from qgrid_worker import Task


def solve(task: Task) -> Iterator[list[int]]:
    """Steepest descent from random states."""
    linear, (first, second, couplings), _ = task.model.sparse()
    size = task.model.variables
    # Each coupling acts on both of its variables.
    own, other, couplings = np.r_[first, second], np.r_[second, first], np.r_[couplings, couplings]
    # A smaller gain may be a rounding error, and following those could lead in a circle.
    noise = 1e-13 * (np.abs(linear) + np.bincount(own, np.abs(couplings), size))
    random = np.random.default_rng(task.seed)
    for _ in range(int(task.settings.get("reads", 100))):
        z = random.integers(0, 2, size)
        while True:
            gains = (2 * z - 1) * (linear + np.bincount(own, couplings * z[other], size))
            best = np.argmax(np.where(gains > noise, gains, 0))
            if gains[best] <= noise[best]:
                break
            z[best] ^= 1
        yield z.tolist()
