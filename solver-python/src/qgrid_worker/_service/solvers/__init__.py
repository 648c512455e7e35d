"""What a worker can host. Whoever starts it chooses; a message never names code."""

import importlib
import sys
from dataclasses import dataclass
from importlib.util import find_spec, module_from_spec, spec_from_file_location
from pathlib import Path
from types import ModuleType
from typing import Any, Literal, Protocol

from qgrid_worker import Task
from qgrid_worker._service.budget import Budget
from qgrid_worker._service.errors import InputError
from qgrid_worker._service.tally import Tally

Kind = Literal["sampler", "backend", "function"]

_FREE_OF_CHARGE = {("sampler", "sa"), ("sampler", "tabu"), ("backend", "aer")}
_EXTRAS = {"sampler": ("ocean", ["dimod", "dwave.samplers"]), "backend": ("qiskit", ["qiskit", "qiskit_aer"])}
_DEVICE_PACKAGES = {
    ("sampler", "dwave"): "dwave.system",
    ("backend", "ibm"): "qiskit_ibm_runtime",
    ("backend", "ionq"): "qiskit_ionq",
}


class Solver(Protocol):
    @property
    def libraries(self) -> tuple[str, ...]:
        """The packages whose versions its results record."""

    def solve(self, task: Task, tally: Tally) -> bool:
        """Adds its samples to the tally. False if the time limit ended it early."""


@dataclass(frozen=True)
class Choice:
    """The value of --sampler, --backend or --function, and the cap on it."""

    kind: Kind
    name: str
    budget: Budget

    def check_installed(self) -> None:
        """Without importing the libraries, which takes seconds."""
        if self.kind in _EXTRAS:
            extra, modules = _EXTRAS[self.kind]
            if not all(map(is_installed, modules)):
                raise InputError(
                    f"{extra} is not installed; in qgrid's folder run: pip install './solver-python[{extra}]'"
                )

    def check_device(self) -> None:
        """What hardware needs beyond the extras: a cap, and its vendor's package."""
        if self.kind == "function":
            if self.budget.max_shots is not None:
                raise InputError("--max-shots: the worker cannot know a function's shots beforehand; use --max-jobs")
        elif (self.kind, self.name) not in _FREE_OF_CHARGE and not self.budget.is_capped:
            raise InputError(
                f"--{self.kind} {self.name} may cost money, and a job can be delivered twice; set a cap with"
                " --max-shots or --max-jobs (QGRID_MAX_SHOTS, QGRID_MAX_JOBS)"
            )
        module = _DEVICE_PACKAGES.get((self.kind, self.name.partition(":")[0]))
        if module and not is_installed(module):
            package = module.replace(".", "-").replace("_", "-")
            raise InputError(f"--{self.kind} {self.name} needs its vendor's SDK; run: pip install {package}")

    def load(self) -> Solver:
        if self.kind == "sampler":
            from qgrid_worker._service.solvers.ocean import Ocean

            return Ocean(self.name, self.budget)
        if self.kind == "backend":
            from qgrid_worker._service.solvers.qaoa import Qaoa

            return Qaoa(self.name, self.budget)
        from qgrid_worker._service.solvers.function import Function

        return Function(find_callable(self.name), self.budget)


def find_callable(reference: str) -> Any:
    """What `FILE.py:NAME` or `MODULE:NAME` names."""
    source, _, name = reference.rpartition(":")
    module = _import_file(Path(source)) if source.endswith(".py") else importlib.import_module(source)
    found = getattr(module, name, None)
    if not callable(found):
        raise InputError(f"{source} has no function or class {name!r}")
    return found


def _import_file(file: Path) -> ModuleType:
    spec = spec_from_file_location(file.stem, file)
    if not file.is_file() or spec is None or spec.loader is None:
        raise InputError(f"there is no file {file}")
    # As when Python runs the file, it can import its neighbours.
    sys.path.insert(0, str(file.resolve().parent))
    module = module_from_spec(spec)
    sys.modules.setdefault(file.stem, module)
    spec.loader.exec_module(module)
    return module


def is_installed(module: str) -> bool:
    try:
        return find_spec(module) is not None
    except ModuleNotFoundError:
        return False
