"""Instances at the edges of the documented limits, and what is known of them without qgrid."""

import json
import math
import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

# Items and capacities at the limit of 1,000,000 coefficients, and at a tenth of it.
SHAPES = {
    "tall": ((1_000_000, 1), (100_000, 1)),
    "square": ((1_000, 1_000), (316, 316)),
    "wide": ((1, 1_000_000), (1, 100_000)),
}
VARIANTS = ("mdkp", "mukp")


@dataclass(frozen=True)
class Instance:
    """`revenues` has a number per decision bit. `weights` has a row per dimension, and one row for MUKP."""

    variant: str
    revenues: list[int]
    weights: list[list[int]]
    capacities: list[int]

    @property
    def items(self) -> int:
        return len(self.weights[0])

    def rows(self) -> Iterator[tuple[range, list[int], int]]:
        """The variables, weights and bound of each constraint: the capacities, then MUKP's row per item."""
        count = len(self.capacities)
        if self.variant == "mdkp":
            for weights, capacity in zip(self.weights, self.capacities, strict=True):
                yield range(self.items), weights, capacity
            return
        for knapsack, capacity in enumerate(self.capacities):
            yield range(knapsack, len(self.revenues), count), self.weights[0], capacity
        ones = [1] * count
        for item in range(self.items):
            yield range(item * count, (item + 1) * count), ones, 1

    def revenue(self, selection: str) -> int:
        return sum(revenue for revenue, bit in zip(self.revenues, selection, strict=True) if bit == "1")

    def squared_violations(self, selection: str) -> int:
        """0 for a feasible selection."""
        total = 0
        for variables, weights, bound in self.rows():
            load = sum(weight for j, weight in zip(variables, weights, strict=True) if selection[j] == "1")
            total += max(0, load - bound) ** 2
        return total

    @cached_property
    def greedy_revenue(self) -> int:
        """What a feasible choice earns, so no optimum is lower. It takes the best revenue per weight first."""
        rows = list(self.rows())
        room = [bound for _, _, bound in rows]
        columns: list[list[tuple[int, int]]] = [[] for _ in self.revenues]
        for row, (variables, weights, _) in enumerate(rows):
            for j, weight in zip(variables, weights, strict=True):
                columns[j].append((row, weight))
        total = 0
        for j in sorted(range(len(columns)), key=lambda j: columns[j][0][1] / self.revenues[j]):
            if all(weight <= room[row] for row, weight in columns[j]):
                total += self.revenues[j]
                for row, weight in columns[j]:
                    room[row] -= weight
        return total

    def write(self, path: Path) -> None:
        count = len(self.capacities)
        content: dict[str, object] = {"variant": self.variant, "capacities": self.capacities}
        if self.variant == "mdkp":
            content |= {"revenues": self.revenues, "weights": self.weights}
        else:
            by_item = [self.revenues[start : start + count] for start in range(0, len(self.revenues), count)]
            content |= {"revenues": by_item, "weights": self.weights[0]}
        path.write_text(json.dumps(content))


def generate(variant: str, items: int, capacities: int) -> Instance:
    """Revenues from 1 to 10 and weights from 1 to 5. A capacity holds 50% to 150% of a lone item, or 60% to 80% of
    its share of many."""
    draw = random.Random(f"{variant} {items} {capacities}")
    is_mdkp = variant == "mdkp"
    revenues = draw.choices(range(1, 11), k=items if is_mdkp else items * capacities)
    weights = [draw.choices(range(1, 6), k=items) for _ in range(capacities if is_mdkp else 1)]
    shares = [sum(row) for row in weights] if is_mdkp else [sum(weights[0]) / min(items, capacities)] * capacities
    low, high = (0.5, 1.5) if items == 1 else (0.6, 0.8)
    return Instance(variant, revenues, weights, [math.ceil(share * draw.uniform(low, high)) for share in shares])
