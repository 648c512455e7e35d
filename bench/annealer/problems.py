"""The benchmark's instances, and its own means of judging answers to them."""

from dataclasses import dataclass
from pathlib import Path

import dimod
import numpy as np
from driver import TARGET, Driver, Source
from numpy.typing import NDArray
from scipy.optimize import Bounds, LinearConstraint, milp

States = NDArray[np.int8]
Numbers = NDArray[np.float64]

SMALL = [Source(variant, n, m) for variant in ("mdkp", "mukp") for m in (2, 3, 4) for n in (3, 4, 5, 6)]
LARGE = [Source("mdkp", n, m) for n, m in ((10, 5), (25, 10), (50, 20), (100, 25))] + [
    Source("mukp", n, m) for n, m in ((10, 5), (15, 5), (20, 5), (25, 10))
]


def with_couplings(data: Path) -> dict[str, Source]:
    """The public instances whose objectives are quadratic, by name."""
    files = {f"qubo/{graph}.txt": "maxcut" for graph in ("G2", "G11", "G14", "G22")} | {
        "qubo/bqp500-1.sparse": "biqmac",
        "layouts/had12.dat": "qaplib",
        "layouts/jeu_100_25_1.txt": "qkp",
    }
    return {Path(file).stem: Source(file=str(data / file), format=layout) for file, layout in files.items()}


def write_graph(name: str, edges: list[tuple[int, int]], weights: Numbers) -> Source:
    """A max-cut instance, in the build folder. Nodes count from 0."""
    file = TARGET / f"{name}.txt"
    lines = [f"{i + 1} {j + 1} {weight:.0f}" for (i, j), weight in zip(edges, weights, strict=True)]
    file.write_text("\n".join([f"{max(map(max, edges)) + 1} {len(edges)}", *lines, ""]))
    return Source(file=str(file), format="maxcut")


@dataclass(frozen=True)
class Program:
    """Maximise `revenues . x` where `weights x <= bounds`."""

    revenues: Numbers
    weights: Numbers
    bounds: Numbers

    def objectives(self, states: States) -> Numbers:
        """Each state's revenue, or NaN if it is infeasible."""
        choices = states[:, : len(self.revenues)]
        feasible = np.all(choices @ self.weights.T <= self.bounds, axis=1)
        return np.where(feasible, choices @ self.revenues, np.nan)

    def optimum(self) -> float:
        """Proved by HiGHS."""
        result = milp(
            -self.revenues,
            constraints=LinearConstraint(self.weights, ub=self.bounds),
            integrality=np.ones_like(self.revenues),
            bounds=Bounds(0, 1),
            options={"mip_rel_gap": 0},
        )
        require(result.success, f"HiGHS proved no optimum: {result.message}")
        return float(round(-result.fun))


def program(driver: Driver, source: Source) -> Program:
    answer = driver.ask("program", source)
    weights = np.zeros((len(answer["rows"]), len(answer["revenues"])))
    for dense, row in zip(weights, answer["rows"], strict=True):
        dense[row["variables"]] = row["coefficients"]
    bounds = [row["high"] for row in answer["rows"]]
    return Program(np.array(answer["revenues"], float), weights, np.array(bounds, float))


def qubo(driver: Driver, source: Source) -> dimod.BinaryQuadraticModel:
    """qgrid's QUBO, with its variables in qgrid's order, which is the order of a sweep."""
    answer = driver.ask("matrix", source)
    model = dimod.BinaryQuadraticModel("BINARY")
    model.offset = answer["constant"]
    model.add_linear_from((i, row["diagonal"]) for i, row in enumerate(answer["rows"]))
    for i, row in enumerate(answer["rows"]):
        model.add_quadratic_from((i, int(j), value) for j, value in row["couplings"].items())
    return model


def states(samples: list[str]) -> States:
    return np.array([[int(bit) for bit in sample] for sample in samples], np.int8)


def energies(model: dimod.BinaryQuadraticModel, samples: States) -> Numbers:
    return np.asarray(model.energies((samples, range(model.num_variables))))


def standard_errors_apart(ours: Numbers, theirs: Numbers) -> float:
    """The difference of two means over its standard error, if both samples come from one distribution."""
    error = np.concatenate([ours, theirs]).std(ddof=1) * np.sqrt(1 / len(ours) + 1 / len(theirs))
    return float((ours.mean() - theirs.mean()) / max(error, 1e-9))


def require(holds: bool, complaint: str) -> None:
    """A speed means nothing beside a wrong answer, so a failed check ends the run."""
    if not holds:
        raise SystemExit(f"check failed: {complaint}")
