"""`./qgrid run` starts the workers, and what they report agrees with the Java solvers."""

import csv
import math
import os
import subprocess
from pathlib import Path

import pytest
from grid import ENVIRONMENT, WORKER
from vectors import ROOT

SHOTS = 20_000

# No instance reads the same backwards, so a reversed bit order would show.
INSTANCES = {
    "order": '{"variant": "mdkp", "revenues": [9, 4, 1], "weights": [[3, 3, 3]], "capacities": [3]}',
    "decimals": '{"variant": "mdkp", "revenues": [0.7, 1.25, 2], "weights": [[0.1, 0.2, 0.3]], "capacities": [0.4]}',
    "mukp": '{"variant": "mukp", "revenues": [[3, 7], [4, 1]], "weights": [2, 1], "capacities": [1, 2]}',
}

EXPERIMENT = f"""
instances:
  - file: "*.json"
encoding: [binary, one-hot, pairwise, unbalanced]
penalty: {{multiplier: [0.13, 1.1]}}
solvers:
  - qubo-exact
  - ocean: {{reads: 300, sweeps: 100}}
  - qaoa: {{gammas: [0.02, 0.05], betas: [-0.5, -0.2], shots: {SHOTS}}}
  - qiskit: {{gammas: [0.02, 0.05], betas: [-0.5, -0.2], shots: {SHOTS}}}
"""


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    for name, instance in INSTANCES.items():
        (folder / f"{name}.json").write_text(instance)
    (folder / "both.yaml").write_text(EXPERIMENT)
    path = f"{Path(WORKER).parent}{os.pathsep}{os.environ['PATH']}"
    command = [ROOT / "qgrid", "run", "both.yaml", "--out", "out"]
    with (folder / "tables.txt").open("w") as tables:
        subprocess.run(command, cwd=folder, env=ENVIRONMENT | {"PATH": path}, stdout=tables, check=True, timeout=600)
    return folder / "out"


def pairs(out, ours, theirs):
    with (out / "results.csv").open(encoding="utf-8-sig") as file:
        rows = {(r["solver"], r["instance"], r["encoding"], r["multiplier"]): r for r in csv.DictReader(file)}
    found = [(row, rows[(theirs, *key[1:])]) for key, row in rows.items() if key[0] == ours]
    assert len(found) == 24
    assert {row["status"] for pair in found for row in pair} == {"ok"}
    return found


def test_ocean_reaches_the_exact_ground_states(out):
    for exact, ocean in pairs(out, "qubo-exact", "ocean"):
        columns = ("energy", "variables", "lambda", "feasible", "optimal")
        assert [ocean[column] for column in columns] == [exact[column] for column in columns]
        if (ocean["instance"], ocean["encoding"], ocean["multiplier"]) == ("order", "binary", "1.1"):
            assert (ocean["selection"], float(ocean["energy"])) == ("100", -9)


def test_qiskits_shots_follow_our_state_vector(out):
    for ours, qiskit in pairs(out, "qaoa", "qiskit"):
        for share in ("p_feasible", "p_optimal"):
            exact = float(ours[f"exact_{share}"])
            assert float(qiskit[share]) == pytest.approx(exact, abs=4 * math.sqrt(exact * (1 - exact) / SHOTS))


def test_one_report_has_both_languages_solvers(out):
    for file in ("summary.csv", "../tables.txt"):
        text = (out / file).read_text(encoding="utf-8")
        assert all(solver in text for solver in ("qubo-exact", "ocean", "qaoa", "qiskit"))
