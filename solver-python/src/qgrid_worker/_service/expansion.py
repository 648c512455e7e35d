"""Multiplies an energy out into linear coefficients, couplings and a constant, over bits z or spins s = 2z - 1.

An annealer takes its cold end from the smallest coefficient that is not 0, so one that should be 0 must hold no
rounding residue.
"""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from qgrid_worker._service.energy import Energy, Floats, Integers, Longs

# A coupling below this share of its parts' magnitudes has lost digits, and is summed again exactly.
_CANCELLATION = 1e-4


class _Part(NamedTuple):
    """Couples one variable to each of the later ones by `weight * own * coefficient / the energy's denominator`."""

    weight: int
    own: int
    later: Longs
    coefficients: Longs


def linear_in_bits(energy: Energy) -> tuple[Floats, float]:
    """What setting each bit alone adds to the energy, and the energy with no bit set. Both are summed exactly."""
    linear = _with_slack(energy, energy.objective.linear) * energy.value_weight
    constant = energy.objective.constant * energy.value_weight
    for term in energy.terms:
        empty = term.penalty(-term.target)
        constant += empty
        linear[term.row.variables] += term.penalty(term.row.coefficients.astype(object) - term.target) - empty
    return (linear / energy.denominator).astype(np.float64), constant / energy.denominator


def linear_in_spins(energy: Energy) -> tuple[Floats, float]:
    """The fields, and the mean energy of all states. Both are summed exactly, in quarters."""
    objective = energy.objective
    # x = (1 + s) / 2, and x y = (1 + s + t + s t) / 4.
    quarters = 2 * objective.linear
    np.add.at(quarters, objective.first, objective.products)
    np.add.at(quarters, objective.second, objective.products)
    fields = _with_slack(energy, quarters) * energy.value_weight
    mean_value = 4 * objective.constant + 2 * int(objective.linear.sum()) + int(objective.products.sum())
    constant = mean_value * energy.value_weight
    for term in energy.terms:
        # 2 d = centre + the sum of a_i s_i
        a = term.row.coefficients.astype(object)
        centre = a.sum() - 2 * term.target
        constant += term.quadratic * (centre * centre + (a * a).sum()) + 2 * term.linear * centre
        fields[term.row.variables] += 2 * (term.quadratic * centre + term.linear) * a
    return (fields / (4 * energy.denominator)).astype(np.float64), constant / (4 * energy.denominator)


def couplings(energy: Energy, spins: bool) -> Iterator[tuple[int, Longs, Floats]]:
    """Variables in ascending order, each with the later ones that it is coupled to, and those couplings. None is 0."""
    denominator = energy.denominator * (4 if spins else 1)
    for variable, parts in _parts(energy):
        # A seed's samples depend on the last digit, so the order of these roundings and of the sum is fixed.
        addends = np.concatenate([part.weight / denominator * part.own * part.coefficients for part in parts])
        if len(parts) == 1:
            later, sums = parts[0].later, addends
        else:
            later, places = np.unique(np.concatenate([part.later for part in parts]), return_inverse=True)
            sums = np.bincount(places, addends).astype(np.float64)
            cancelled = np.abs(sums) < _CANCELLATION * np.bincount(places, np.abs(addends))
            if cancelled.any():
                sums[cancelled] = _exact_sums(parts, later[cancelled]) / denominator
        yield variable, later[sums != 0], sums[sums != 0]


def _parts(energy: Energy) -> Iterator[tuple[int, list[_Part]]]:
    """For each variable that has any: the objective's products, and then the terms in their order."""
    objective = energy.objective
    terms = [term for term in energy.terms if term.quadratic]
    occurrences = defaultdict(list)
    for term in terms:
        for place, variable in enumerate(term.row.variables[:-1].tolist()):
            occurrences[variable].append((term, place))
    starts = np.searchsorted(objective.first, np.arange(energy.variables + 1)).tolist()
    for variable in sorted({*occurrences, *objective.first.tolist()}):
        own = slice(starts[variable], starts[variable + 1])
        parts = []
        if own.start < own.stop:
            parts.append(_Part(energy.value_weight, 1, objective.second[own], objective.products[own]))
        for term, place in occurrences.get(variable, ()):
            row, after = term.row, slice(place + 1, None)
            parts.append(
                _Part(2 * term.quadratic, int(row.coefficients[place]), row.variables[after], row.coefficients[after])
            )
        yield variable, parts


def _exact_sums(parts: list[_Part], wanted: Longs) -> Integers:
    """The couplings to these ascending variables, times the energy's denominator."""
    sums = np.zeros(len(wanted), dtype=object)
    for part in parts:
        _, here, there = np.intersect1d(wanted, part.later, assume_unique=True, return_indices=True)
        sums[here] += part.coefficients[there].astype(object) * (part.weight * part.own)
    return sums


def _with_slack(energy: Energy, decisions: Longs) -> Integers:
    """Adds a 0 for each slack bit."""
    return np.pad(decisions, (0, energy.variables - len(decisions))).astype(object)
