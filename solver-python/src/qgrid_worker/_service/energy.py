"""The parts of a QUBO's energy, in exact numbers."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import TypeVar

import numpy as np
from numpy.typing import NDArray

States = NDArray[np.uint8]
Floats = NDArray[np.float64]
Longs = NDArray[np.int64]

# Python's integers, which cannot overflow.
Integers = NDArray[np.object_]

_Residual = TypeVar("_Residual", int, Integers)


@dataclass(frozen=True)
class Objective:
    """A value to maximise over the decision bits x: `linear . x + the sum of products[k] * x[first[k]] * x[second[k]]`.

    Its part of the energy is `-(value + constant) / 10^scale`. Pairs ascend, and first is below second.
    """

    linear: Longs
    first: Longs
    second: Longs
    products: Longs
    constant: int
    scale: int

    def values(self, states: States) -> Longs:
        """One for each row of the states. Exact: the producer keeps the sum of the magnitudes within 10^15."""
        both = states[:, self.first] & states[:, self.second]
        values: Longs = states[:, : len(self.linear)] @ self.linear + both @ self.products
        return values


@dataclass(frozen=True)
class Row:
    """A sparse linear form, with ascending variables."""

    variables: Longs
    coefficients: Longs

    def loads(self, states: States) -> Longs:
        """`coefficients . z` for each row z of the states. Exact: the producer keeps it below 2^53."""
        return states[:, self.variables] @ self.coefficients


@dataclass(frozen=True)
class Term:
    """The penalty `(quadratic * d^2 + linear * d) / the energy's denominator`, where d is the load less the target."""

    row: Row
    target: int
    quadratic: int
    linear: int

    def penalty(self, residual: _Residual) -> _Residual:
        """Times the energy's denominator."""
        penalty: _Residual = (self.quadratic * residual + self.linear) * residual
        return penalty


@dataclass(frozen=True)
class Energy:
    """The objective's part plus the terms. Every energy is a whole number divided by the denominator."""

    variables: int
    objective: Objective
    terms: tuple[Term, ...]
    denominator: int

    @staticmethod
    def of(variables: int, objective: Objective, terms: list[tuple[Row, int, Fraction, Fraction]]) -> "Energy":
        """Each term is given as its row, its target, and its quadratic and linear weight."""
        common = math.lcm(10**objective.scale, *{weight.denominator for term in terms for weight in term[2:]})
        whole = (Term(row, target, int(square * common), int(line * common)) for row, target, square, line in terms)
        return Energy(variables, objective, tuple(whole), common)

    @property
    def value_weight(self) -> int:
        """What one unit of the objective's value adds to the energy, times the denominator."""
        return -int(self.denominator // 10**self.objective.scale)

    def exact(self, states: States) -> Integers:
        """The energy of each row of the states, times the denominator."""
        values = self.objective.values(states) + self.objective.constant
        energies: Integers = values.astype(object) * self.value_weight
        for term in self.terms:
            energies += term.penalty((term.row.loads(states) - term.target).astype(object))
        return energies

    def rounded(self, states: States) -> tuple[Floats, Floats]:
        """The energy of each row of the states, and the sum of its parts' magnitudes, which scales its error."""
        values = self.objective.values(states) + self.objective.constant
        energies = values.astype(np.float64) * (self.value_weight / self.denominator)
        magnitudes = np.abs(energies)
        for term in self.terms:
            d = (term.row.loads(states) - term.target).astype(np.float64)
            square, line = term.quadratic / self.denominator * d * d, term.linear / self.denominator * d
            energies += square + line
            magnitudes += np.abs(square) + np.abs(line)
        return energies, magnitudes
