"""The compiled QUBO that a job carries."""

import math
import re
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from qgrid_worker import Skip
from qgrid_worker._service import expansion
from qgrid_worker._service.energy import Energy, Floats, Longs, Objective, Row, States
from qgrid_worker._service.errors import WorkerError
from qgrid_worker._service.wire import Record

# A dense matrix of this size takes 800 MB.
MAX_DENSE_VARIABLES = 10_000

# As many couplings as the largest dense matrix has take 1.2 GB in lists.
_MAX_COUPLINGS = 50_000_000
_MAX_SPARSE_VARIABLES = 4_000_000

_SMALLER = "use a smaller instance, or an encoding with fewer variables"

_PLAIN_DECIMAL = re.compile(r"-?\d{1,200}(\.\d{1,200})?")
_MAX_SCALE = 12


@dataclass(frozen=True)
class Constraint:
    """`low <= the row's load <= high`. There is no low where no state falls below it."""

    row: Row
    low: int | None
    high: int

    def holds(self, states: States) -> NDArray[np.bool_]:
        loads = self.row.loads(states)
        return loads <= self.high if self.low is None else (self.low <= loads) & (loads <= self.high)


@dataclass(frozen=True)
class CompiledModel:
    """A `Model` whose penalties are in factored form. A state is feasible when all constraints hold."""

    energy: Energy
    constraints: tuple[Constraint, ...]

    @property
    def variables(self) -> int:
        return self.energy.variables

    @property
    def decisions(self) -> int:
        return len(self.energy.objective.linear)

    def qubo(self) -> tuple[Floats, float]:
        matrix = self._matrix(spins=False)
        diagonal, constant = expansion.linear_in_bits(self.energy)
        np.fill_diagonal(matrix, diagonal)
        return matrix, constant

    def ising(self) -> tuple[Floats, Floats, float]:
        matrix = self._matrix(spins=True)
        fields, constant = expansion.linear_in_spins(self.energy)
        return fields, matrix, constant

    def sparse(self, *, spins: bool = False) -> tuple[Floats, tuple[Longs, Longs, Floats], float]:
        if self.variables > _MAX_SPARSE_VARIABLES:
            raise Skip(f"{self.variables} variables are more than the worker's {_MAX_SPARSE_VARIABLES}; {_SMALLER}")
        # One long term is enough to pass the limit, which is then known before any memory is taken.
        longest = max((len(term.row.variables) for term in self.energy.terms if term.quadratic), default=0)
        _check_couplings(math.comb(longest, 2))
        counts = np.zeros(self.variables, dtype=np.int64)
        seconds, couplings, total = [np.zeros(0, dtype=np.int64)], [np.zeros(0)], 0
        for variable, later, values in expansion.couplings(self.energy, spins):
            total += len(later)
            _check_couplings(total)
            counts[variable] = len(later)
            seconds.append(later)
            couplings.append(values)
        first = np.repeat(np.arange(self.variables, dtype=np.int64), counts)
        linear, constant = (expansion.linear_in_spins if spins else expansion.linear_in_bits)(self.energy)
        return linear, (first, np.concatenate(seconds), np.concatenate(couplings)), constant

    def _matrix(self, spins: bool) -> Floats:
        """The couplings, above the diagonal."""
        if self.variables > MAX_DENSE_VARIABLES:
            raise Skip(
                f"{self.variables} variables are more than the {MAX_DENSE_VARIABLES} that the Python worker"
                f" expands into a matrix; call model.sparse(), or {_SMALLER}"
            )
        matrix = np.zeros((self.variables, self.variables))
        for variable, later, values in expansion.couplings(self.energy, spins):
            matrix[variable, later] = values
        return matrix


def _check_couplings(count: int) -> None:
    if count > _MAX_COUPLINGS:
        raise Skip(f"the QUBO multiplies out to more than the worker's {_MAX_COUPLINGS} couplings; {_SMALLER}")


def read_model(job: Record) -> CompiledModel:
    """The model of a JobMessage."""
    data = job["model"]
    if data is None:
        raise WorkerError("the job carries no compiled model")
    variables = data["variables"]
    objective = _objective(data["objective"] or _knapsack_objective(job["instance"]["revenues"]), variables)
    terms = [
        (_row(term["row"], variables), term["row"]["rhs"], _decimal(term["quadratic"]), _decimal(term["linear"]))
        for term in data["terms"]
    ]
    constraints = tuple(Constraint(_row(row, variables), row["low"], row["rhs"]) for row in data["constraints"])
    return CompiledModel(Energy.of(variables, objective, terms), constraints)


def _knapsack_objective(revenues: Record) -> Record:
    """As a PolynomialData. Other instances have no revenues, so it then fits no model."""
    no_products: Record = {"first": [], "second": [], "products": []}
    return {"constant": 0, "linear": revenues["scaled"], "scale": revenues["scale"], **no_products}


def _objective(data: Record, variables: int) -> Objective:
    linear, first, second, products = (
        np.array(data[field], dtype=np.int64) for field in ("linear", "first", "second", "products")
    )
    if not 0 < len(linear) <= variables or not 0 <= data["scale"] <= _MAX_SCALE:
        raise WorkerError(f"the job's objective does not fit its model of {variables} variables")
    if not len(first) == len(second) == len(products) or np.any(
        (first < 0) | (first >= second) | (second >= len(linear))
    ):
        raise WorkerError(f"a product of the job's model is not of two of its {len(linear)} decision bits, in order")
    pairs, order = np.unique(first * len(linear) + second, return_index=True)
    if len(pairs) < len(products):
        raise WorkerError("the job's model has two products of one pair")
    return Objective(linear, first[order], second[order], products[order], data["constant"], data["scale"])


def _row(data: Record, size: int) -> Row:
    variables = np.array(data["variables"], dtype=np.int64)
    if len(variables) != len(data["coefficients"]) or np.any(np.diff(variables, prepend=-1, append=size) <= 0):
        raise WorkerError(f"a row of the job's model does not fit its {size} variables")
    return Row(variables, np.array(data["coefficients"], dtype=np.int64))


def _decimal(text: str) -> Fraction:
    if not _PLAIN_DECIMAL.fullmatch(text):
        raise WorkerError(f"a penalty of the job's model, {text[:40]!r}, is not a plain decimal")
    return Fraction(text)
