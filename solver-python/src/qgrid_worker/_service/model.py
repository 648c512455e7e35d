"""The compiled QUBO that a job carries."""

import re
from dataclasses import dataclass
from fractions import Fraction

import numpy as np
from numpy.typing import NDArray

from qgrid_worker import Skip
from qgrid_worker._service.errors import WorkerError
from qgrid_worker._service.wire import Record

States = NDArray[np.uint8]
Floats = NDArray[np.float64]
Longs = NDArray[np.int64]

# A dense matrix of this size takes 800 MB.
_MAX_DENSE_VARIABLES = 10_000

_PLAIN_DECIMAL = re.compile(r"-?\d{1,200}(\.\d{1,200})?")
_MAX_SCALE = 12


@dataclass(frozen=True)
class Row:
    """A sparse linear form and its right-hand side."""

    variables: Longs
    coefficients: Longs
    rhs: int

    def residuals(self, states: States) -> Longs:
        """`coefficients . z - rhs` for each row z of the states. Exact: the producer keeps it below 2^53."""
        return states[:, self.variables] @ self.coefficients - self.rhs


@dataclass(frozen=True)
class Term:
    """The penalty `quadratic * d^2 + linear * d` on a row's residual d."""

    row: Row
    quadratic: Fraction
    linear: Fraction

    def penalty(self, residual: int | Fraction) -> Fraction:
        return (self.quadratic * residual + self.linear) * residual


@dataclass(frozen=True)
class CompiledModel:
    """A `Model` in factored form: `energy(z) = -revenue_unit * revenues . z + the sum of the terms`.

    The decision variables come first, one for each revenue. A state is feasible when no constraint's residual is
    above 0.
    """

    variables: int
    revenues: Longs
    revenue_unit: Fraction
    terms: tuple[Term, ...]
    constraints: tuple[Row, ...]

    @property
    def decisions(self) -> int:
        return len(self.revenues)

    def qubo(self) -> tuple[Floats, float]:
        """The constant is the energy with no bit set, and Q_ii what setting bit i alone adds to it."""
        matrix = self._products(2)
        diagonal = self._revenues(Fraction(-1))
        constant = Fraction(0)
        for term in self.terms:
            empty = term.penalty(-term.row.rhs)
            constant += empty
            for variable, coefficient in _entries(term.row):
                diagonal[variable] += term.penalty(coefficient - term.row.rhs) - empty
        np.fill_diagonal(matrix, [float(value) for value in diagonal])
        return matrix, float(constant)

    def ising(self) -> tuple[Floats, Floats, float]:
        """Fields are summed exactly: rounding residue in one that should be 0 would set an annealer's cold end."""
        couplings = self._products(0.5)
        fields = self._revenues(Fraction(-1, 2))
        constant = sum(fields, Fraction(0))
        for term in self.terms:
            # d = centre + sum of a_i s_i / 2
            entries = _entries(term.row)
            centre = Fraction(sum(a for _, a in entries), 2) - term.row.rhs
            constant += term.penalty(centre) + term.quadratic * sum(a * a for _, a in entries) / 4
            slope = term.quadratic * centre + term.linear / 2
            for variable, coefficient in entries:
                fields[variable] += slope * coefficient
        return np.array([float(field) for field in fields]), couplings, float(constant)

    def _revenues(self, factor: Fraction) -> list[Fraction]:
        """One for each variable, slack bits included."""
        slack = [Fraction(0)] * (self.variables - self.decisions)
        return [factor * self.revenue_unit * int(revenue) for revenue in self.revenues] + slack

    def _products(self, factor: float) -> Floats:
        """`factor * the sum over terms of quadratic * a_i * a_j`, for i < j."""
        if self.variables > _MAX_DENSE_VARIABLES:
            raise Skip(
                f"{self.variables} variables are more than the {_MAX_DENSE_VARIABLES} that the Python worker"
                " expands into a matrix; use a smaller instance, or an encoding with fewer variables"
            )
        matrix = np.zeros((self.variables, self.variables))
        for term in self.terms:
            row = term.row.coefficients.astype(np.float64)
            matrix[np.ix_(term.row.variables, term.row.variables)] += np.outer(
                factor * float(term.quadratic) * row, row
            )
        return np.triu(matrix, 1)


def read_model(job: Record) -> CompiledModel:
    """The model of a JobMessage."""
    data, revenues = job["model"], job["instance"]["revenues"]
    if data is None:
        raise WorkerError("the job carries no compiled model")
    variables = data["variables"]
    if not 0 < len(revenues["scaled"]) <= variables or not 0 <= revenues["scale"] <= _MAX_SCALE:
        raise WorkerError(f"the job's revenues do not fit its model of {variables} variables")
    return CompiledModel(
        variables,
        np.array(revenues["scaled"], dtype=np.int64),
        Fraction(1, 10 ** revenues["scale"]),
        tuple(Term(_row(t["row"], variables), _decimal(t["quadratic"]), _decimal(t["linear"])) for t in data["terms"]),
        tuple(_row(row, variables) for row in data["constraints"]),
    )


def _row(data: Record, size: int) -> Row:
    variables = np.array(data["variables"], dtype=np.int64)
    if len(variables) != len(data["coefficients"]) or np.any(np.diff(variables, prepend=-1, append=size) <= 0):
        raise WorkerError(f"a row of the job's model does not fit its {size} variables")
    return Row(variables, np.array(data["coefficients"], dtype=np.int64), data["rhs"])


def _decimal(text: str) -> Fraction:
    if not _PLAIN_DECIMAL.fullmatch(text):
        raise WorkerError(f"a penalty of the job's model, {text[:40]!r}, is not a plain decimal")
    return Fraction(text)


def _entries(row: Row) -> list[tuple[int, int]]:
    """As Python's integers, which cannot overflow."""
    return list(zip(row.variables.tolist(), row.coefficients.tolist(), strict=True))
