"""qgrid from Python. Each function runs the `qgrid` command of its name, found through QGRID_HOME or on PATH.

A model is the path of a file that qgrid reads, a dimod model, a docplex or gurobipy `Model`, or a PuLP `LpProblem`.
"""

from typing import TYPE_CHECKING

from ._commands import inspect, penalty, run, solve, tune
from ._errors import QgridError
from ._results import Run, Tuning, load

__all__ = ["QgridError", "Run", "Tuning", "inspect", "load", "penalty", "run", "solve", "tune"]

if TYPE_CHECKING:
    from ._sampler import Sampler

    __all__ += ["Sampler"]
else:

    def __getattr__(name: str) -> type:
        """Only the sampler needs dimod, so it is imported when it is first asked for."""
        if name != "Sampler":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        from ._sampler import Sampler

        return Sampler
