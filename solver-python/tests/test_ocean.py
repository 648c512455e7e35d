import dimod
import pytest
from dwave.samplers import SimulatedAnnealingSampler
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
    assert third["status"] == "skipped"
    assert "cap of 250 shots leaves 50, and this job needs up to 100" in third["message"]
    assert cap.spent() == (2, 200)


def test_a_job_that_fails_is_charged_only_for_the_calls_that_it_made(solve, budget):
    cap = budget(max_shots=50_000)
    result = solve(Ocean(f"{FUNCTIONS}:unreachable_sampler", cap), job(reads=25_000))

    assert (result["status"], result["message"]) == ("failed", "ConnectionError: 10000 reads got no answer")
    assert cap.spent() == (1, 10_000)
