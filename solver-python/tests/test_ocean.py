from types import SimpleNamespace

import dimod
import dwave.system
import pytest
from dwave.cloud.solver import StructuredSolver
from dwave.cloud.testing.mocks import qpu_problem_timing_data
from dwave.samplers import SimulatedAnnealingSampler
from dwave.system.testing import MockDWaveSampler
from grid import FUNCTIONS
from qgrid_worker._service.model import read_model
from qgrid_worker._service.solvers.ocean import Ocean
from vectors import all_states, energy, job


@pytest.mark.parametrize("sampler", ["sa", "tabu"])
def test_the_ground_state_is_found_first_variable_first(solve, budget, sampler):
    result = solve(Ocean(sampler, budget()), job(reads=20))

    assert (result["status"], result["variables"], result["capacityLambda"]) == ("ok", 5, "9")
    assert result["readout"]["samples"] == 20
    assert result["readout"]["lowest"] == {"state": "10011", "energy": "-9"}
    assert result["details"]["sampler"] == sampler
    assert "dwave-samplers" in result["origin"]["runtime"]


@pytest.mark.parametrize(("sampler", "settings"), [("sa", {"sweeps": 2}), ("tabu", {})])
def test_the_seed_fixes_the_samples(solve, budget, sampler, settings):
    ocean = Ocean(sampler, budget())
    first, again, other = (
        solve(ocean, job("mukp, one-hot", seed=seed, reads=20, **settings))["readout"] for seed in (1 << 47, 1 << 47, 2)
    )

    assert first == again != other


def test_the_default_schedule_is_the_one_that_ocean_gives_this_qubo(solve, budget):
    q, constant = read_model(job("mukp, binary")).qubo()
    expected = SimulatedAnnealingSampler().sample(dimod.BQM(q, dimod.BINARY, offset=constant)).info["beta_range"]
    ocean = Ocean("sa", budget())

    details = solve(ocean, job("mukp, binary", reads=1))["details"]
    assert [details["beta_hot"], details["beta_cold"]] == pytest.approx(expected)
    assert solve(ocean, job(reads=1, beta_range="0.5,2"))["details"]["beta_cold"] == 2


def test_any_dimod_sampler_can_be_named_and_results_carry_the_encodings_caveat(solve, budget):
    message = job("mukp, unbalanced")
    result = solve(Ocean("dimod:ExactSolver", budget()), message)

    assert result["readout"]["samples"] == 64
    assert float(result["readout"]["lowest"]["energy"]) == float(min(energy(message, z) for z in all_states(6)))
    assert result["message"] == message["model"]["caveat"] != ""


def test_a_setting_that_the_sampler_lacks_is_refused(solve, budget):
    result = solve(Ocean("tabu", budget()), job(sweeps=10))

    assert result["status"] == "failed"
    assert "tabu, has no setting 'sweeps'" in result["message"]


@pytest.mark.parametrize("sampler", ["sa", "tabu"])
def test_a_time_limit_gives_the_reads_so_far(solve, budget, sampler):
    result = solve(Ocean(sampler, budget()), job(reads=10_000_000, time_limit=0.05))

    assert result["status"] == "time-limit"
    assert 0 < result["readout"]["samples"] == result["details"]["reads_finished"] < 10_000_000


@pytest.mark.filterwarnings("ignore:.*not mocked")
def test_dwaves_own_fake_device_is_sampled_through_an_embedding_up_to_the_cap(solve, budget):
    cap = budget(max_shots=250)
    ocean = Ocean(f"{FUNCTIONS}:dwave_fake", cap)
    message = job(reads=100, chain_strength=100, annealing_time=20)
    first, _, third = (solve(ocean, message) for _ in range(3))

    assert first["status"] == "ok", first["message"]
    assert first["readout"]["samples"] == 100
    assert first["readout"]["lowest"] == {"state": "10011", "energy": "-9"}
    assert 0 <= first["details"]["chain_break_fraction"] <= 1
    assert first["details"]["chain_strength"] == 100
    # Chimera has no triangles, so five variables that are all coupled take at least eight qubits.
    assert 8 <= first["details"]["physical_qubits"] <= 5 * first["details"]["longest_chain"]
    assert third["status"] == "skipped"
    assert "cap of 250 shots leaves 50, and this job needs up to 100" in third["message"]
    assert cap.spent() == (2, 200)


def test_a_job_that_fails_is_charged_only_for_the_calls_that_it_made(solve, budget):
    cap = budget(max_shots=50_000)
    result = solve(Ocean(f"{FUNCTIONS}:unreachable_sampler", cap), job(reads=25_000))

    assert (result["status"], result["message"]) == ("failed", "ConnectionError: 10000 reads got no answer")
    assert cap.spent() == (1, 10_000)


class TimedQpu(MockDWaveSampler):
    """Has the timing of Advantage_system4.1, and refuses a problem that is over its limits."""

    def __init__(self, shape=(2, 2, 4), **properties):
        limits = {"problem_timing_data": qpu_problem_timing_data(), "problem_run_duration_range": [0, 1e6]}
        super().__init__(topology_shape=shape, parameter_warnings=False, properties=limits | properties)
        self.timing, self.calls = SimpleNamespace(properties=limits), []

    def sample(self, bqm, num_reads, annealing_time=None):
        self.calls.append((num_reads, frozenset(bqm.variables)))
        time = StructuredSolver.estimate_qpu_access_time(self.timing, len(bqm), num_reads, annealing_time)
        if time > 1e6 or num_reads > self.properties["num_reads_range"][1]:
            raise RuntimeError("the problem is over the solver's limits")
        return super().sample(bqm, num_reads=num_reads)


@pytest.fixture
def on_qpu(monkeypatch, solve, budget):
    """A job's result from `--sampler dwave`, and what it spent."""

    def run(qpu, message):
        monkeypatch.setattr(dwave.system, "DWaveSampler", lambda: qpu)
        cap = budget(max_shots=100_000)
        return solve(Ocean("dwave", cap), message), cap.spent()

    return run


@pytest.mark.parametrize(
    ("properties", "settings", "calls"),
    [
        ({}, {"reads": 1000}, 1),
        ({}, {"reads": 10_000}, 2),
        ({}, {"reads": 1000, "annealing_time": 1000}, 2),
        ({"num_reads_range": [1, 300]}, {"reads": 1000}, 4),
        ({"problem_timing_data": None}, {"reads": 1000, "annealing_time": 2000}, 3),
    ],
)
def test_calls_are_sized_from_the_qpus_own_limits_and_share_one_embedding(on_qpu, properties, settings, calls):
    qpu = TimedQpu(**properties)
    result, spent = on_qpu(qpu, job(**settings))

    assert result["status"] == "ok", result["message"]
    assert result["readout"]["samples"] == settings["reads"]
    assert spent == (len(qpu.calls), settings["reads"]) == (calls, sum(reads for reads, _ in qpu.calls))
    assert len({qubits for _, qubits in qpu.calls}) == 1
    assert result["details"]["physical_qubits"] == len(qpu.calls[0][1])


@pytest.mark.parametrize(
    ("qpu", "settings", "cause"),
    [
        ({"shape": (1, 1, 3)}, {}, "no embedding found"),
        ({}, {"annealing_time": 5000}, "annealing-time from 0.5 to 2000 microseconds"),
        ({"problem_run_duration_range": [0, 10_000]}, {}, "one read takes more than the 10000 microseconds"),
    ],
)
def test_a_job_that_never_reaches_the_qpu_costs_nothing(on_qpu, qpu, settings, cause):
    qpu = TimedQpu(**qpu)
    result, spent = on_qpu(qpu, job(**settings))

    assert (result["status"], spent, qpu.calls) == ("failed", (0, 0), [])
    assert cause in result["message"]


def test_a_factorys_qpu_is_not_charged_without_an_embedding_either(solve, budget):
    cap = budget(max_jobs=1)
    result = solve(Ocean(f"{FUNCTIONS}:dwave_fake", cap), job("mukp, one-hot"))

    assert (result["message"], cap.spent()) == ("ValueError: no embedding found", (0, 0))


def test_a_problem_that_fails_at_the_qpu_is_charged(on_qpu):
    qpu = TimedQpu()
    qpu.timing.properties["problem_timing_data"] = qpu_problem_timing_data() | {"typical_programming_time": 2e6}
    result, spent = on_qpu(qpu, job(reads=10))

    assert (result["status"], spent) == ("failed", (1, 10))
