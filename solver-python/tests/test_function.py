"""A user's own function, and the command that hosts it."""

import itertools
import subprocess
import sys

import numpy as np
import pytest
from grid import ENVIRONMENT, WORKER
from qgrid_worker import Skip
from qgrid_worker._service.solvers import Choice
from qgrid_worker._service.solvers.function import Function
from vectors import ROOT, job


def test_the_example_finds_the_ground_state(solve, budget):
    solver = Choice("function", f"{ROOT}/examples/descent.py:solve", budget()).load()
    readout = solve(solver, job(reads=50))["readout"]

    assert (readout["samples"], readout["lowest"]) == (50, {"state": "10011", "energy": "-9"})


def test_a_function_can_tell_decision_bits_from_slack(solve, budget):
    def function(task):
        task.details.update(decisions=task.model.decisions, bits=task.model.variables)
        return ["10011"]

    assert solve(Function(function, budget()), job())["details"] == {"decisions": 3, "bits": 5}


def test_states_come_in_any_usual_form_and_an_array_may_be_reused(solve, budget):
    def function(task):
        task.details.update(steps=np.int64(3), share=np.float32(0.5), done=np.True_, note="é", undefined=np.nan)
        yield from ("10000", [True, False, False, False, False], {4: 0, 3: 0, 2: 0, 1: 0, 0: 1})
        reused = np.array([1, 0, 0, 0, 0], dtype=np.uint8)
        yield reused
        reused[:2] = 0, 1
        yield reused

    result = solve(Function(function, budget()), job())

    assert result["readout"]["feasibleRevenues"] == [{"revenue": 4, "count": 1}, {"revenue": 9, "count": 4}]
    assert result["details"] == {"steps": 3, "share": 0.5, "done": True, "note": "é"}


def test_an_endless_generator_is_left_at_the_time_limit(solve, budget):
    result = solve(Function(lambda _: itertools.repeat("10000"), budget()), job(time_limit=0.05))

    assert result["status"] == "time-limit"
    assert result["readout"]["samples"] > 0


def skipping(_):
    raise Skip("too large for me")


@pytest.mark.parametrize(
    ("function", "status", "message"),
    [
        (lambda _: None, "failed", "must return or yield states, but it gave a NoneType"),
        (lambda _: [], "failed", "gave no samples"),
        (lambda _: ["10000", "100"], "failed", "state 2 has the shape (3,), but a state is 5 bits"),
        (lambda _: [[1, -1, -1, -1, -1]], "failed", "values other than 0 and 1"),
        (lambda _: [[0.5] * 5], "failed", "values other than 0 and 1"),
        (lambda task: task.details.update({"A b": 1}) or ["10000"], "failed", "the detail 'A b' must be named"),
        (lambda _: sys.exit(3), "failed", "SystemExit: 3"),
        (skipping, "skipped", "too large for me"),
    ],
)
def test_what_goes_wrong_is_a_result(solve, budget, function, status, message):
    result = solve(Function(function, budget()), job())

    assert (result["status"], result["readout"]) == (status, None)
    assert message in result["message"]


@pytest.mark.parametrize(
    "damage",
    [
        lambda message: message.update(model=None),
        lambda message: message["model"].update(variables=4),
        lambda message: message["model"]["terms"][0].update(quadratic="1e999999999"),
        lambda message: message["model"]["constraints"][0].update(variables=[-1, 1, 2]),
    ],
)
def test_a_job_with_an_unsound_model_fails(solve, budget, damage):
    message = job()
    damage(message)
    result = solve(Function(lambda _: ["10000"], budget()), message)

    assert result["status"] == "failed"
    assert "model" in result["message"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("mine", "needs --function, --sampler or --backend"),
        ("annealer --function a.py:f", "is built in"),
        ("ocean --backend aer", "ocean takes --sampler"),
        ("ocean --sampler neal", "is not one of sa, tabu, dwave"),
        ("ocean --sampler dimod:ExactSolver", "set a cap"),
        ("mine --function a.py:f --max-shots 5", "use --max-jobs"),
        ("mine --function missing.py:f", "there is no file missing.py"),
        ("mine --function json:f", "json has no function or class 'f'"),
        ("ocean --max-jobs 1 --account-dir /dev/null", "--account-dir: cannot write in"),
        ("ocean --threads 0", "not a whole number of 1 or more"),
        ("ocean --kafka-config missing", "missing: cannot be read"),
    ],
)
def test_a_bad_command_is_refused_before_kafka_is_asked(tmp_path, arguments, message):
    command = [WORKER, *arguments.split(), "--data-dir", tmp_path]
    ended = subprocess.run(command, cwd=tmp_path, env=ENVIRONMENT, capture_output=True, text=True, timeout=60)

    assert ended.returncode == 2
    assert message in ended.stderr
    assert "Traceback" not in ended.stderr


@pytest.mark.parametrize(("kind", "name"), [("sampler", "dwave"), ("backend", "ibm:a"), ("backend", "ionq:qpu.a")])
def test_no_device_is_opened_without_a_cap(budget, kind, name):
    with pytest.raises(Exception, match="set a cap"):
        Choice(kind, name, budget()).check_device()


@pytest.mark.parametrize(("solver", "code"), [("ocean", 0), ("qiskit", 2)])
def test_check_looks_for_the_libraries_without_importing_them(solver, code):
    script = """
import sys
sys.modules["qiskit_aer"] = None
from qgrid_worker._service.cli import main
code = main()
assert not {"dimod", "dwave.samplers", "qiskit"} & sys.modules.keys()
sys.exit(code)
"""
    ended = subprocess.run([sys.executable, "-c", script, solver, "--check"], env=ENVIRONMENT, capture_output=True)

    assert ended.returncode == code, ended.stderr
    assert (b"pip install './solver-python[qiskit]'" in ended.stderr) == bool(code)
