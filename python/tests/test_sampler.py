"""The sampler beside dwave-samplers' SimulatedAnnealingSampler, whose place it takes."""

import inspect
import pickle
import unittest
from typing import Any

import dimod
import dimod.testing
import numpy as np
import pytest
from dwave.samplers import SimulatedAnnealingSampler
from qgrid_client import Sampler


@dimod.testing.load_sampler_bqm_tests(Sampler)
class TestDimodsOwnSamplerTests(unittest.TestCase):
    def test_it_has_the_interface_of_a_sampler(self) -> None:
        dimod.testing.assert_sampler_api(Sampler())


def model(vartype: str = "SPIN", density: float = 0.2) -> Any:
    """More variables than one word holds, with labels that cannot be sorted."""
    bqm = dimod.generators.gnp_random_bqm(70, density, vartype, random_state=1)
    bqm.relabel_variables({0: "a b", 1: (1, 2)})
    bqm.offset = 2.5
    return bqm


def test_it_has_the_peers_arguments_parameters_and_properties() -> None:
    ours, theirs = Sampler(), SimulatedAnnealingSampler()

    def arguments(sampler: Any) -> list[tuple[str, object]]:
        return [(name, each.default) for name, each in inspect.signature(sampler.sample).parameters.items()]

    assert arguments(ours) == arguments(theirs)
    assert (ours.parameters, ours.properties) == (theirs.parameters, theirs.properties)


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
def test_its_sample_set_has_the_peers_form_and_default_beta_range(vartype: str) -> None:
    bqm = model(vartype)
    before = bqm.copy()
    ours, theirs = (sampler.sample(bqm, num_reads=5) for sampler in (Sampler(), SimulatedAnnealingSampler()))

    dimod.testing.assert_sampleset_energies(ours, bqm)
    assert (len(ours), ours.vartype, ours.record.dtype) == (5, theirs.vartype, theirs.record.dtype)
    assert list(ours.variables) == list(theirs.variables)
    assert ours.info.keys() == theirs.info.keys()
    assert ours.info["timing"].keys() == theirs.info["timing"].keys()
    assert ours.info["beta_range"] == pytest.approx(theirs.info["beta_range"])
    assert bqm == before


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
@pytest.mark.parametrize(
    "schedule",
    [
        {"num_sweeps": 20},
        {"num_sweeps": 4, "beta_range": (0.001, 0.5)},
        {"num_sweeps": 4, "beta_range": (0, 0.5), "beta_schedule_type": "linear"},
        {"num_sweeps": 6, "beta_range": (0.001, 0.3), "num_sweeps_per_beta": 3},
        {"beta_schedule_type": "custom", "beta_schedule": [5, 0.2], "num_sweeps_per_beta": 2},
        {"beta_schedule_type": "custom", "beta_schedule": [np.inf]},
    ],
    ids=str,
)
def test_its_mean_energy_is_the_peers_under_each_schedule(vartype: str, schedule: dict[str, Any]) -> None:
    bqm = dimod.generators.gnp_random_bqm(30, 0.3, "SPIN", random_state=2).change_vartype(vartype, inplace=False)
    ours, theirs = (
        sampler.sample(bqm, num_reads=4000, seed=1, **schedule).record.energy
        for sampler in (Sampler(), SimulatedAnnealingSampler())
    )

    assert abs(ours.mean() - theirs.mean()) < 4 * np.sqrt((ours.var() + theirs.var()) / 4000)


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
@pytest.mark.parametrize("density", [0.03, 0.9])
def test_energies_are_the_models_own_whether_it_is_sparse_or_dense(vartype: str, density: float) -> None:
    bqm = model(vartype, density)

    samples = Sampler().sample(bqm, num_reads=5000, num_sweeps=0)

    np.testing.assert_allclose(samples.record.energy, bqm.energies(samples), rtol=0, atol=1e-10)


def test_the_seed_fixes_the_samples() -> None:
    def states(seed: int | None) -> Any:
        return Sampler().sample(model(), num_reads=200, num_sweeps=2, seed=seed).record.sample.tolist()

    assert states(2**32 - 1) == states(2**32 - 1)
    assert states(1) != states(2)
    assert states(None) != states(None)


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
def test_reads_start_from_the_initial_states_in_any_order_and_vartype(vartype: str) -> None:
    bqm = model(vartype)
    labels = list(bqm.variables)[::-1]
    spins = np.random.default_rng(1).choice(np.array([-1, 1], np.int8), (2, len(labels)))
    expected = dimod.SampleSet.from_samples((spins.copy(), labels), "SPIN", 0).change_vartype(vartype)

    tiled = Sampler().sample(
        bqm, num_reads=3, num_sweeps=0, initial_states=(spins, labels), initial_states_generator="tile"
    )

    starts = [dict(sample) for sample in expected.samples(sorted_by=None)]
    assert [dict(sample) for sample in tiled.samples(sorted_by=None)] == [*starts, starts[0]]
    assert len(Sampler().sample(bqm, initial_states=(spins, labels))) == 2


def test_an_empty_model_gives_a_sample_for_each_read_with_its_offset() -> None:
    samples = Sampler().sample(dimod.BQM({}, {}, 1.5, "BINARY"), num_reads=3)

    assert (samples.record.sample.shape, list(samples.record.energy)) == ((3, 0), [1.5] * 3)


def test_the_interrupt_function_ends_the_sampling_after_the_read_that_it_names() -> None:
    answers = iter([False] * 199 + [True])

    samples = Sampler().sample(model(), num_reads=10**6, num_sweeps=1, interrupt_function=lambda: next(answers))

    assert len(samples) == len(samples.aggregate()) == 200
    assert len(Sampler().sample(model(), num_reads=130, num_sweeps=1, interrupt_function=lambda: False)) == 130
    with pytest.warns(UserWarning, match="raised StopIteration"):
        assert len(Sampler().sample(model(), num_reads=5, interrupt_function=lambda: next(answers))) == 1


def test_an_unknown_argument_is_warned_of_as_dimod_does() -> None:
    with pytest.warns(dimod.exceptions.SamplerUnknownArgWarning, match="chain_strength"):
        Sampler().sample(model(), chain_strength=2)


@pytest.mark.parametrize(
    ("arguments", "kind", "cause"),
    [
        ({"randomize_order": True}, ValueError, "randomize_order"),
        ({"proposal_acceptance_criteria": "Gibbs"}, ValueError, "only the 'proposal_acceptance_criteria' Metropolis"),
        ({"num_reads": 0}, ValueError, "num_reads"),
        ({"num_reads": 2**31}, ValueError, "num_reads"),
        ({"num_reads": 1.5}, TypeError, "num_reads"),
        ({"seed": -1}, ValueError, "seed"),
        ({"num_sweeps": 10, "num_sweeps_per_beta": 3}, ValueError, "multiple"),
        ({"beta_range": (1, 2, 3)}, ValueError, "two numbers"),
        ({"beta_range": (0, 1)}, ValueError, "geometric schedule cannot have a beta of 0"),
        ({"beta_range": (-1, 1), "beta_schedule_type": "linear"}, ValueError, "negative"),
        ({"beta_range": (1, np.nan)}, ValueError, "NaN"),
        ({"beta_schedule_type": "cubic"}, ValueError, "cubic"),
        ({"beta_schedule": [1, 2]}, ValueError, "need each other"),
        ({"beta_schedule_type": "custom", "beta_schedule": [1, 2], "num_sweeps": 3}, ValueError, "takes 2 sweeps"),
        ({"beta_schedule_type": "custom", "beta_schedule": [1, 2], "beta_range": (1, 3)}, ValueError, "differs"),
        ({"initial_states": {"x": 1}}, ValueError, "mismatch"),
        ({"initial_states_generator": "none"}, ValueError, "insufficient"),
        ({"interrupt_function": 1}, TypeError, "callable"),
    ],
)
def test_what_it_cannot_do_is_refused(arguments: dict[str, Any], kind: type[Exception], cause: str) -> None:
    with pytest.raises(kind, match=cause):
        Sampler().sample(model(), **arguments)


def test_a_bias_that_is_no_number_is_refused() -> None:
    with pytest.raises(ValueError, match="NaN"):
        Sampler().sample_qubo({(0, 1): np.nan})


def test_it_can_be_pickled_and_serve_a_composite() -> None:
    sampler = dimod.TruncateComposite(pickle.loads(pickle.dumps(Sampler())), 1)

    assert sampler.sample_ising({"a": 1}, {("a", "b"): 1}, num_reads=20).first.sample == {"a": -1, "b": 1}
