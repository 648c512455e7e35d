"""A user's own function as a solver."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from qgrid_worker import Task
from qgrid_worker._service.budget import Budget
from qgrid_worker._service.energy import States
from qgrid_worker._service.errors import WorkerError
from qgrid_worker._service.tally import Tally

_BATCH = 1024


@dataclass(frozen=True)
class Function:
    """The function returns or yields states. A generator is left when the time is up."""

    function: Callable[[Task], Any]
    budget: Budget
    libraries: tuple[str, ...] = ()

    def solve(self, task: Task, tally: Tally) -> bool:
        self.budget.spend(1, 0)
        states = self.function(task)
        if not isinstance(states, Iterable) or isinstance(states, str | Mapping):
            raise WorkerError(f"the function must return or yield states, but it gave a {type(states).__name__}")
        batch: list[States] = []
        for number, state in enumerate(states, 1):
            batch.append(_bits(state, number, task.model.variables))
            if len(batch) == _BATCH:
                tally.add(np.array(batch))
                batch.clear()
            if isinstance(states, Iterator) and not task.seconds_left():
                break
        tally.add(np.array(batch))
        return task.seconds_left() > 0


def _bits(state: Any, number: int, variables: int) -> States:
    """A copy, since the function may go on to change its array."""
    if isinstance(state, Mapping):
        state = [state.get(variable) for variable in range(len(state))]
    elif isinstance(state, str):
        state = [ord(digit) - ord("0") for digit in state]
    bits = np.asarray(state)
    if bits.shape != (variables,):
        raise WorkerError(
            f"the function's state {number} has the shape {bits.shape}, but a state is {variables} bits, slack included"
        )
    if not np.all((bits == 0) | (bits == 1)):
        raise WorkerError(f"the function's state {number} holds values other than 0 and 1; a spin s is (s + 1) / 2")
    return bits.astype(np.uint8)
