"""`./qgrid run` starts the workers, and what they report agrees with the Java solvers."""

import contextlib
import csv
import json
import math
import os
import subprocess
from pathlib import Path

import pytest
from grid import ENVIRONMENT, WORKER, free_port
from vectors import ROOT

SHOTS = 20_000
WITH_WORKER = ENVIRONMENT | {"PATH": f"{Path(WORKER).parent}{os.pathsep}{os.environ['PATH']}"}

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

# Two of four sites open. With a and c the cost is 3.5, and with any other pair it is 10.5 or more.
SITES = """
Minimize
 cost: 4 a + 3 b + 5 c + 6 d + 1.5 spare + [ 6 a * b - 16 a * c + 2 c * d ] / 2 + 2.5
Subject To
 open_1: a + b + c + d = 2
 demand_1: 2 a + 3 b + 2 c + 4 d + spare >= 4
 link_1: d - b <= 0
Bounds
 0 <= spare <= 2
Binaries
 a b c d
Generals
 spare
End
"""

SITES_EXPERIMENT = """
workers: [descent]
instances:
  - file: sites.lp
encoding: [binary, pairwise]
penalty: {rule: balanced, multiplier: 8, groups: {open: 3}}
solvers:
  - ocean: {reads: 200, sweeps: 100}
  - descent: {reads: 300}
"""


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run")
    for name, instance in INSTANCES.items():
        (folder / f"{name}.json").write_text(instance)
    (folder / "both.yaml").write_text(EXPERIMENT)
    command = [ROOT / "qgrid", "run", "both.yaml", "--out", "out"]
    with (folder / "tables.txt").open("w") as tables:
        subprocess.run(command, cwd=folder, env=WITH_WORKER, stdout=tables, check=True, timeout=600)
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


@contextlib.contextmanager
def running(command, folder):
    with subprocess.Popen(command, cwd=folder, env=WITH_WORKER, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


def test_a_quadratic_program_goes_through_ocean_and_a_function(tmp_path):
    (tmp_path / "sites.lp").write_text(SITES)
    (tmp_path / "sites.yaml").write_text(SITES_EXPERIMENT)
    kafka, dashboard = free_port(), free_port()
    up = [ROOT / "qgrid", "up", f"--kafka-port={kafka}", f"--port={dashboard}", "--replicas=annealer=0,qaoa=0"]
    servers = f"--bootstrap-servers=127.0.0.1:{kafka}"
    descent = [WORKER, "descent", f"--function={ROOT}/examples/descent.py:solve", servers, "--data-dir=data"]
    run = [ROOT / "qgrid", "run", "sites.yaml", "--out=out", servers, f"--aggregator=http://127.0.0.1:{dashboard}"]

    tune = [ROOT / "qgrid", "tune", "sites.lp", "--worker=descent", "--set=reads=20", "--out=tuned", "--json", servers]

    with running(up, tmp_path) as grid:
        assert grid.stdout.readline().startswith("Kafka:")
        with running([*descent, "--max-jobs=14"], tmp_path):
            subprocess.run(run, cwd=tmp_path, env=WITH_WORKER, check=True, timeout=600)
            tuning = subprocess.run(tune, cwd=tmp_path, stdout=subprocess.PIPE, check=False, timeout=600)

    # The cap leaves the tuning 12 jobs, and the round after them ends it.
    answer = json.loads(tuning.stdout)
    assert (tuning.returncode, answer["search_jobs"], answer["check"]) == (1, 14, None)
    assert sorted(answer["multipliers"]) == ["demand", "link", "open"]
    assert "not checked" in answer["verdict"]

    with (tmp_path / "out/results.csv").open(encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file) if row["encoding"]]
    assert sorted(row["solver"] for row in rows) == ["descent", "descent", "ocean", "ocean"]
    for row in rows:
        assert [row[column] for column in ("status", "verdict", "selection")] == ["ok", "optimal", "101000"]
        assert [float(row[column]) for column in ("energy", "objective", "optimum", "gap")] == [3.5, 3.5, 3.5, 0]
        assert json.loads(row["lambdas"]) == {"demand": 64, "link": 64, "open": 24}
