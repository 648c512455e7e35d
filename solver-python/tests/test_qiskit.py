import json
import os
import signal
from types import SimpleNamespace

import numpy as np
import pytest
from qgrid_worker._service.budget import Budget
from qgrid_worker._service.model import read_model
from qgrid_worker._service.solvers.backends import measure
from qgrid_worker._service.solvers.circuit import Ansatz
from qgrid_worker._service.solvers.qaoa import Qaoa
from qiskit.quantum_info import Statevector
from vectors import ROOT, all_states, energy, job

ANGLES = {"gammas": "0.02", "betas": "-0.4"}


@pytest.fixture(scope="module")
def aer(tmp_path_factory):
    return Qaoa("aer", Budget(tmp_path_factory.mktemp("aer") / "spent"))


def probabilities(message, gammas, betas):
    ansatz = Ansatz(read_model(message), len(gammas))
    return Statevector(ansatz.bind(ansatz.circuit, np.array(gammas + betas))).probabilities()


def test_the_circuit_gives_the_reference_values():
    case = json.loads((ROOT / "core/src/test/resources/cases.json").read_text())["small"][0]
    assert case["instance"] == {"variant": "mdkp", "revenues": [3, 4], "weights": [[2, 3]], "capacities": [3]}
    message = job()
    message["instance"]["revenues"]["scaled"] = [3, 4]
    row = {"variables": [0, 1, 2, 3], "coefficients": [2, 3, -1, -2], "rhs": 0}
    message["model"].update(variables=4, terms=[{"row": row, "quadratic": "4", "linear": "0"}], constraints=[])
    states = all_states(4)

    for expected in case["qaoa"]:
        shares = probabilities(message, expected["gammas"], expected["betas"])
        assert shares @ [float(energy(message, z)) for z in states] == pytest.approx(expected["expectation"])
        assert shares @ ((states[:, 0] == 0) & (states[:, 1] == 1)) == pytest.approx(expected["p_optimal"])


def test_shots_follow_the_state_first_variable_first(aer, solve):
    shots = 100_000
    result = solve(aer, job(shots=shots, **ANGLES))
    shares, states = probabilities(job(), [0.02], [-0.4]), all_states(5)[:, :3]

    assert result["readout"]["samples"] == shots
    assert result["readout"]["lowest"] == {"state": "10011", "energy": "-9"}
    assert [bar["revenue"] for bar in result["readout"]["feasibleRevenues"]] == [0, 1, 4, 9]
    for bar in result["readout"]["feasibleRevenues"]:
        exact = shares @ (states @ [9, 4, 1] == bar["revenue"])
        assert bar["count"] / shots == pytest.approx(exact, abs=4 * np.sqrt(exact / shots))
    assert result["details"].items() >= {**ANGLES, "evaluations": 0, "qubits": 5, "two_qubit_gates": 10}.items()


@pytest.mark.parametrize("optimizer", ["cobyla", "nelder-mead"])
def test_a_search_improves_its_start_within_its_evaluations(aer, solve, optimizer):
    start = solve(aer, job(gammas="0.002", betas="-0.1"))["details"]
    found = solve(aer, job(gammas="0.002", betas="-0.1", optimizer=optimizer, max_evaluations=12))["details"]

    assert found["evaluations"] == 12
    assert found["mean_energy"] < 0.7 * start["mean_energy"]


def test_the_seed_fixes_the_samples_whatever_the_threads(aer, solve):
    first, again, other = (
        solve(aer, job("mukp, binary", seed=seed, layers=2, max_evaluations=6), threads)
        for seed, threads in ((1 << 47, 1), (1 << 47, 2), (2, 1))
    )

    assert (first["readout"], first["details"]) == (again["readout"], again["details"])
    assert first["readout"] != other["readout"]


def test_a_time_limit_ends_the_search_and_still_measures(aer, solve):
    result = solve(aer, job(time_limit=1e-6))

    assert (result["status"], result["readout"]["samples"]) == ("time-limit", 1000)


def test_a_model_whose_states_all_have_one_energy_is_solved(aer, solve):
    message = job(max_evaluations=4)
    message["instance"]["revenues"]["scaled"] = [0, 0, 0]
    message["model"]["terms"] = []

    assert solve(aer, message)["readout"]["lowest"] == {"state": "00000", "energy": "0"}


def test_too_many_qubits_are_skipped(aer, solve):
    large = solve(aer, job("unsigned words settle a tie, first word first"))
    limited = solve(aer, job(max_qubits=4))

    assert large["status"] == limited["status"] == "skipped"
    assert "71 qubits are more than the" in large["message"]
    assert "2^45 GiB" in large["message"]
    assert limited["message"] == "5 qubits are more than max-qubits, 4"


@pytest.mark.parametrize("settings", [{"device": "ideal"}, {"optimizer": "spsa"}, {"gammas": 1}, {"shots": 0}])
def test_settings_that_no_spec_has_checked_are_refused(aer, solve, settings):
    result = solve(aer, job(**settings))

    assert result["status"] == "failed"
    assert next(iter(settings)).removesuffix("s") in result["message"]


def test_the_cap_counts_every_circuit_and_only_those_that_ran(solve, budget):
    cap = budget(max_jobs=101)
    qaoa = Qaoa("aer", cap)
    circuits = solve(qaoa, job(shots=100))["details"]["evaluations"] + 1

    assert 3 < circuits < 101
    assert solve(qaoa, job(shots=100))["status"] == "skipped"
    assert cap.spent() == (circuits, 100 * circuits)


def test_ibms_own_fake_device_runs_the_routed_circuit_through_its_primitive(aer, solve, budget):
    message = job(shots=4000, gammas="0.01", betas="-0.4")
    fake = Qaoa("qiskit_ibm_runtime.fake_provider:FakeManilaV2", budget(max_jobs=2))
    noisy, again, ideal = solve(fake, message), solve(fake, message), solve(aer, message)
    uniform = float(np.mean([energy(message, z) for z in all_states(5)]))

    assert noisy["status"] == "ok", noisy["message"]
    assert noisy["readout"] == again["readout"]
    assert noisy["details"]["backend"] == "fake_manila"
    assert noisy["details"]["two_qubit_gates"] > 2 * ideal["details"]["two_qubit_gates"]
    assert ideal["details"]["mean_energy"] < noisy["details"]["mean_energy"] < 0.75 * uniform


@pytest.mark.parametrize("moment", ["run", "result"])
def test_a_queued_circuit_is_withdrawn_when_its_job_is_interrupted(monkeypatch, moment):
    events = []

    def exit_now(_):
        events.append("exit")
        raise SystemExit

    def reach(step):
        if step == moment:
            assert callable(signal.getsignal(signal.SIGTERM)), "the signal would leave the circuit queued"
            signal.raise_signal(signal.SIGTERM)
        return queued

    queued = SimpleNamespace(result=lambda: reach("result"), cancel=lambda: events.append("cancel"))
    monkeypatch.setattr(os, "_exit", exit_now)
    with pytest.raises(SystemExit):
        measure(SimpleNamespace(options=None, run=lambda *_, **__: reach("run")), None, 1, 1, 1, lambda: None)

    assert events == ["cancel", "exit"]
