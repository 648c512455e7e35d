"""Judges a command's output against the instance. Each check returns a word for the table, or raises Wrong."""

import csv
import json
import random
import re
from collections.abc import Mapping
from fractions import Fraction
from pathlib import Path
from typing import Any

from instances import Instance

REFUSED = "refused"


class Wrong(Exception):
    """An answer that does not hold."""


def require(holds: bool, complaint: str) -> None:
    if not holds:
        raise Wrong(complaint)


def _is_true(value: object) -> bool:
    return value in (True, "true")


def _result(instance: Instance, row: Mapping[str, Any]) -> str:
    """One row of results, from JSON or CSV."""
    status: str = row["status"]
    if status == "skipped":
        require(bool(row["message"]), "skipped without a reason")
        return REFUSED
    require(status in ("ok", "time-limit"), f"{status}: {row['message']}")
    if _is_true(row["optimum_proven"]):
        require(int(row["optimum"]) >= instance.greedy_revenue, "a greedy choice beats the proven optimum")
    if not row["selection"]:
        require(status == "time-limit" or row.get("expectation") is not None, "no answer")
        return status
    revenue, violations = instance.revenue(row["selection"]), instance.squared_violations(row["selection"])
    require(_is_true(row["feasible"]) == (violations == 0), "feasibility differs")
    if violations == 0:
        require(int(row["objective"]) == revenue, "the objective differs")
    else:
        require(row["objective"] in (None, ""), "an infeasible choice has an objective")
        require(row["solver"] not in ("ip", "critical-penalty"), "the integer program's choice is infeasible")
    if row["encoding"] == "binary":
        least = Fraction(str(row["lambda"])) * violations - revenue
        require(float(row["energy"]) >= float(least), "the energy is below what the selection allows")
    return status


def solve(instance: Instance, out: Path) -> str:
    return _result(instance, json.loads(out.read_text()))


def penalty(instance: Instance, out: Path) -> str:
    answer = json.loads(out.read_text())
    require(answer["critical_penalty"] <= answer["critical_penalty_upper"], "the bounds cross")
    if answer["optimum_proven"]:
        require(answer["optimum"] >= instance.greedy_revenue, "a greedy choice beats the proven optimum")
    if forcing := answer["critical_selection"]:
        violations = instance.squared_violations(forcing)
        require(violations > 0, "the forcing choice is feasible")
        ratio = Fraction(instance.revenue(forcing) - answer["optimum"], violations)
        stated = Fraction(answer["critical_fraction"])
        require(stated == ratio if answer["optimum_proven"] else stated <= ratio, "the forcing choice's ratio differs")
    return "ok" if answer["critical_proven"] else "time-limit"


def lp(instance: Instance, out: Path) -> str:
    """Compares every coefficient and bound."""
    objective, constraints = out.read_text().partition("\nBinary")[0].split("Subject To")

    def terms(text: str) -> list[tuple[int, int]]:
        return [(int(j), int(value)) for value, j in re.findall(r"(\d+) x(\d+)", text)]

    require(terms(objective) == list(enumerate(instance.revenues)), "the objective differs")
    written = re.findall(r":([^<]*)<= (\d+)", constraints)
    for (left, right), (variables, weights, bound) in zip(written, instance.rows(), strict=True):
        require(terms(left) == list(zip(variables, weights, strict=True)) and int(right) == bound, "a row differs")
    return "ok"


def coo(instance: Instance, out: Path) -> str:
    """Compares the binary encoding's energy on one random choice, with no slack bit set."""
    draw = random.Random(1)
    chosen = {j for j in range(len(instance.revenues)) if draw.random() < 0.5} | {0}
    squares = 0
    for row, (variables, weights, bound) in enumerate(instance.rows()):
        load = sum(weight for j, weight in zip(variables, weights, strict=True) if j in chosen)
        squares += (load if row < len(instance.capacities) else load - bound) ** 2
    energy = 0
    with out.open() as lines:
        for line in lines:
            if line.startswith("# offset="):
                energy += int(line.partition("=")[2])
            elif not line.startswith("#"):
                i, j, value = line.split()
                energy += int(value) if int(i) in chosen and int(j) in chosen else 0
    require(energy == max(instance.revenues) * squares - sum(instance.revenues[j] for j in chosen), "energies differ")
    return "ok"


def _binary_variables(instance: Instance) -> int:
    return len(instance.revenues) + sum(bound.bit_length() for _, _, bound in instance.rows())


def qasm(instance: Instance, out: Path) -> str:
    text = out.read_text()
    require(f"qubit[{_binary_variables(instance)}]" in text, "the number of qubits differs")
    require("measure" in text[-200:], "the circuit has no end")
    return "ok"


def ionq(instance: Instance, out: Path) -> str:
    text = out.read_text()
    require(bool(re.search(rf'"qubits": ?{_binary_variables(instance)}\b', text)), "the number of qubits differs")
    require(text.rstrip().endswith("}"), "the circuit has no end")
    return "ok"


def dry_run(_: Instance, out: Path) -> str:
    require("3 jobs on 1 instance" in out.read_text(), "the job count differs")
    return "ok"


def run(instance: Instance, out: Path) -> str:
    csv.field_size_limit(1 << 30)
    with (out.parent / "run" / "results.csv").open(encoding="utf-8-sig", newline="") as file:
        statuses = [_result(instance, row) for row in csv.DictReader(file)]
    require(len(statuses) == 3, "a job has no result")
    return "ok"


def replay(_: Instance, out: Path) -> str:
    first, second = ((out.parent / folder / "results.csv").read_bytes() for folder in ("run", "replay"))
    require(first == second, "the replayed results differ")
    return "ok"
