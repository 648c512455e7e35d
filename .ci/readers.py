"""Has HiGHS, PuLP and dimod write seeded random models, and compares qgrid's optimum of each file with HiGHS's."""

import csv
import json
import random
import subprocess
import tempfile
import unittest
from dataclasses import dataclass, replace
from pathlib import Path

import dimod
import highspy
import pulp

MODELS = 20
INFINITY = highspy.kHighsInf


@dataclass(frozen=True)
class Row:
    coefficients: dict[int, float]
    low: float
    high: float


@dataclass(frozen=True)
class Model:
    """Products are only between binary variables, so that HiGHS can solve them as linear rows."""

    maximise: bool
    bounds: list[tuple[int, int]]
    constant: float
    linear: list[float]
    products: dict[tuple[int, int], float]
    rows: list[Row]


def random_model(seed: int) -> Model:
    generator = random.Random(seed)

    def number() -> float:
        return generator.choice([-1, 1]) * generator.randint(1, 30) / generator.choice([1, 1, 4, 10])

    bounds = [(0, 1)] * 4 + [(low, low + generator.randint(1, 6)) for low in generator.choices(range(-4, 3), k=3)]
    # Rows are laid around one point, which the last row of every fourth model then misses.
    point = [generator.randint(*bound) for bound in bounds]
    rows = []
    for _ in range(generator.randint(2, 4)):
        coefficients = {j: number() for j in sorted(generator.sample(range(len(bounds)), 4))}
        load = round(sum(a * point[j] for j, a in coefficients.items()), 2)
        below, above = generator.choice([(INFINITY, 2), (3, INFINITY), (0, 0), (1.5, 4)])
        rows.append(Row(coefficients, round(load - below, 2), round(load + above, 2)))
    if seed % 4 == 3:
        rows.append(Row({0: 2, 4: -4}, 1, 1))
    products = {(i, j): number() for i in range(4) for j in range(i + 1, 4) if seed % 3 == 0}
    return Model(generator.random() < 0.5, bounds, number(), [number() for _ in bounds], products, rows)


def linear_part(model: Model) -> highspy.Highs:
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("mip_rel_gap", 0.0)
    for j, (low, high) in enumerate(model.bounds):
        highs.addCol(model.linear[j], low, high, 0, [], [])
        highs.changeColIntegrality(j, highspy.HighsVarType.kInteger)
    for row in model.rows:
        highs.addRow(row.low, row.high, len(row.coefficients), list(row.coefficients), list(row.coefficients.values()))
    highs.changeObjectiveOffset(model.constant)
    highs.changeObjectiveSense(highspy.ObjSense.kMaximize if model.maximise else highspy.ObjSense.kMinimize)
    return highs


def optimum(model: Model) -> float | None:
    """None where the model is infeasible. A product x y is a variable z with x + y - 1 <= z <= min(x, y)."""
    highs = linear_part(model)
    for z, ((x, y), coefficient) in enumerate(model.products.items(), len(model.bounds)):
        highs.addCol(coefficient, 0, 1, 0, [], [])
        highs.addRow(-INFINITY, 1, 3, [x, y, z], [1, 1, -1])
        highs.addRow(0, INFINITY, 2, [x, z], [1, -1])
        highs.addRow(0, INFINITY, 2, [y, z], [1, -1])
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kInfeasible:
        return None
    assert highs.getModelStatus() == highspy.HighsModelStatus.kOptimal
    return float(highs.getObjectiveValue())


def write_highs(model: Model, path: Path) -> None:
    highs = linear_part(model)
    if model.products:
        size = len(model.bounds)
        starts = [sum(i < column for i, _ in model.products) for column in range(size + 1)]
        rows, values = [j for _, j in model.products], list(model.products.values())
        highs.passHessian(size, len(values), highspy.HessianFormat.kTriangular, starts, rows, values)
    highs.writeModel(str(path))


def sides(row: Row) -> list[tuple[str, float]]:
    if row.low == row.high:
        return [("==", row.low)]
    return [(sense, bound) for sense, bound in ((">=", row.low), ("<=", row.high)) if abs(bound) < INFINITY]


def write_pulp(model: Model, path: Path) -> None:
    """Without the products and the constant, which PuLP does not write."""
    problem = pulp.LpProblem("model", pulp.LpMaximize if model.maximise else pulp.LpMinimize)
    x = [pulp.LpVariable(f"x_{j}", low, high, pulp.LpInteger) for j, (low, high) in enumerate(model.bounds)]
    problem += pulp.lpDot(model.linear, x)
    senses = {"==": pulp.LpConstraintEQ, ">=": pulp.LpConstraintGE, "<=": pulp.LpConstraintLE}
    for row in model.rows:
        for sense, bound in sides(row):
            load = pulp.lpSum(a * x[j] for j, a in row.coefficients.items())
            problem += pulp.LpConstraint(load, senses[sense], rhs=bound)
    (problem.writeLP if path.suffix == ".lp" else problem.writeMPS)(str(path))


def write_dimod(model: Model, path: Path) -> None:
    """As a model to minimise, which is all that dimod has."""
    x = [
        dimod.Binary(f"x{j}") if (low, high) == (0, 1) else dimod.Integer(f"x{j}", lower_bound=low, upper_bound=high)
        for j, (low, high) in enumerate(model.bounds)
    ]
    cqm = dimod.ConstrainedQuadraticModel()
    terms = [a * x[j] for j, a in enumerate(model.linear)] + [a * x[i] * x[j] for (i, j), a in model.products.items()]
    cqm.set_objective(dimod.quicksum(terms) + model.constant)
    for r, row in enumerate(model.rows):
        for side, (sense, bound) in enumerate(sides(row)):
            load = dimod.quicksum(a * x[j] for j, a in row.coefficients.items())
            cqm.add_constraint_from_model(load, sense, bound, label=f"limit_{r}_{side}")
    path.write_text(dimod.lp.dumps(cqm))


def write_all(folder: Path) -> dict[Path, float | None]:
    """Each file with its optimum."""
    optima = {}
    for seed in range(MODELS):
        model = random_model(seed)
        linear = replace(model, products={}, constant=0)
        for name, write, written in (
            (f"highs-lp-{seed}.lp", write_highs, model),
            (f"highs-mps-{seed}.mps", write_highs, model),
            (f"pulp-lp-{seed}.lp", write_pulp, linear),
            (f"pulp-mps-{seed}.mps", write_pulp, linear),
            (f"dimod-{seed}.lp", write_dimod, replace(model, maximise=False)),
        ):
            write(written, folder / name)
            optima[folder / name] = optimum(written)
    return optima


class Readers(unittest.TestCase):
    def test_every_file_has_the_optimum_that_highs_finds(self) -> None:
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            optima = write_all(folder)
            experiment = folder / "readers.yaml"
            instances = [{"file": [path.name for path in optima]}]
            experiment.write_text(json.dumps({"name": "readers", "instances": instances, "solvers": ["ip"]}))
            subprocess.run(["./qgrid", "run", str(experiment), "--out", str(folder / "out")], check=True)
            with (folder / "out" / "results.csv").open(encoding="utf-8-sig", newline="") as results:
                found = {row["instance"]: row for row in csv.DictReader(results)}
        self.assertEqual(set(found), {path.stem for path in optima})
        self.assertIn(None, optima.values())
        for path, expected in optima.items():
            with self.subTest(path.name):
                row = found[path.stem]
                self.assertEqual(row["infeasible"] == "true", expected is None)
                if expected is None:
                    self.assertEqual(row["optimum"], "")
                else:
                    self.assertAlmostEqual(float(row["optimum"]), expected, delta=1e-4)


if __name__ == "__main__":
    unittest.main()
