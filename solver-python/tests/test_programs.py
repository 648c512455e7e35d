"""General programs, against enumeration in exact numbers."""

import random
from collections import Counter
from fractions import Fraction

import numpy as np
import pytest
from grid import FUNCTIONS
from qgrid_worker import Skip
from qgrid_worker._service import model as model_module
from qgrid_worker._service import tally as tally_module
from qgrid_worker._service.model import read_model
from qgrid_worker._service.solvers import Choice
from qgrid_worker._service.solvers.circuit import Ansatz
from qgrid_worker._service.solvers.function import Function
from qgrid_worker._service.solvers.ocean import Ocean
from qgrid_worker._service.tally import Tally
from qiskit.quantum_info import Statevector
from vectors import RAW, ROOT, all_states, bits, energy, job, program, value

PROGRAMS = ["minimised program, pairwise", "maximised program, unbalanced", "equalities", RAW, "an infeasible program"]


def term(coefficients, quadratic, linear="0", target=0):
    row = {"variables": list(coefficients), "coefficients": list(coefficients.values()), "rhs": target}
    return {"row": row, "quadratic": quadratic, "linear": linear}


def tiny(seed):
    """Small coefficients, so that energies tie and couplings cancel."""
    rng = random.Random(seed)
    decisions, slack = rng.randint(1, 4), rng.randint(0, 2)

    def form(size):
        return {j: rng.choice([-2, -1, 1, 2]) for j in range(size) if rng.random() < 0.7}

    def constraint():
        high = rng.randint(-1, 2)
        return term(form(decisions), "0", target=high)["row"] | {"low": rng.choice([None, high, high - 2])}

    pairs = [(i, j, rng.randint(-4, 4)) for j in range(decisions) for i in range(j) if rng.random() < 0.6]
    weights = ["0", "0.1", "0.2", "0.3", "1"]
    return program(
        [rng.randint(-3, 3) for _ in range(decisions)],
        pairs,
        constant=rng.choice([0, 7, -(10**15)]),
        scale=rng.choice([0, 1, 1, 12]),
        slack=slack,
        terms=[
            term(form(decisions + slack), rng.choice(weights), rng.choice([*weights, "-0.3"]), rng.randint(-2, 2))
            for _ in range(rng.randint(0, 4))
        ],
        constraints=[constraint() for _ in range(rng.randint(0, 2))],
    )


def is_feasible(message, state):
    def holds(row):
        load = sum(a * int(state[j]) for j, a in zip(row["variables"], row["coefficients"], strict=True))
        return load <= row["rhs"] and (row["low"] is None or row["low"] <= load)

    return all(map(holds, message["model"]["constraints"]))


def assert_are(found, exact):
    """To the last digits, and exactly 0 where they should be."""
    assert np.ravel(found).tolist() == pytest.approx([float(number) for number in np.ravel(exact)], rel=1e-11, abs=0)


def test_every_form_has_the_coefficients_that_the_energies_of_all_states_imply():
    for seed in range(150):
        message = tiny(seed)
        model = read_model(message)
        size, states = model.variables, all_states(model.variables)
        e = np.array([energy(message, z) for z in states])
        spins = 2 * states.astype(object) - 1
        q = np.diag([e[1 << i] - e[0] for i in range(size)])
        for i, j in zip(*np.triu_indices(size, 1), strict=True):
            q[i, j] = e[1 << i | 1 << j] - e[1 << i] - e[1 << j] + e[0]
        h, j = e @ spins / len(e), np.triu(spins.T * e @ spins, 1) / len(e)

        for found, exact in zip((*model.qubo(), *model.ising()), (q, e[0], h, j, e.sum() / len(e)), strict=True):
            assert_are(found, exact)
        for as_spins, exact in ((False, (np.diag(q), np.triu(q, 1), e[0])), (True, (h, j, e.sum() / len(e)))):
            linear, (first, second, couplings), constant = model.sparse(spins=as_spins)
            assert np.array_equal([first, second], np.nonzero(exact[1]))
            assert_are([*linear, *couplings, constant], [*exact[0], *exact[1][first, second], exact[2]])


@pytest.mark.parametrize("batch_entries", [20, 1 << 23])
def test_the_readout_is_that_of_sorting_the_samples(monkeypatch, batch_entries):
    monkeypatch.setattr(tally_module, "_BATCH_ENTRIES", batch_entries)
    for seed in range(150):
        message, rng = tiny(seed), np.random.default_rng(seed)
        model = read_model(message)
        states = rng.integers(0, 2, (12, model.variables), dtype=np.uint8)
        tally = Tally(model)
        tally.add(states)
        readout = tally.readout()

        ranked = sorted(
            (energy(message, z), not is_feasible(message, z), -value(message, z), z[::-1].tolist()) for z in states
        )
        feasible = [sample for sample in ranked if not sample[1]]
        best = min(feasible, key=lambda sample: sample[2], default=None)
        for found, expected in ((readout["lowest"], ranked[0]), (readout["bestFeasible"], best)):
            found = found and (Fraction(found["energy"]), bits(found["state"][::-1])[0].tolist())
            assert found == (expected and (expected[0], expected[3])), seed
        bars = [(bar["revenue"], bar["count"]) for bar in readout["feasibleRevenues"]]
        assert bars == sorted(Counter(-sample[2] for sample in feasible).items())
        mean = float(sum(sample[0] for sample in ranked) / 12)
        assert tally.mean_energy(states, np.ones(12)) == pytest.approx(mean, rel=1e-12, abs=1e-12)


def test_rounding_does_not_choose_the_lowest_of_negative_values():
    # Both energies are 0.3. In floats the second, whose value is higher, comes out above the first.
    tally = Tally(read_model(program([-6, -1], scale=1, terms=[term({0: 1}, "0", "-0.3"), term({1: 1}, "0.2")])))
    tally.add(bits("10", "01"))

    assert tally.readout()["lowest"] == {"state": "01", "energy": "0.3"}


def test_a_long_histogram_of_negative_values_keeps_the_bar_of_the_lowest_energy():
    weights = {bit: 1 << bit for bit in range(15)}
    tally = Tally(read_model(program([-w for w in weights.values()], terms=[term(weights, "1000", target=30_000)])))
    tally.add(all_states(15))

    bars = [(bar["revenue"], bar["count"]) for bar in tally.readout()["feasibleRevenues"]]
    assert bars == [(-32_767, 12_768), (-30_000, 1), *((revenue, 1) for revenue in range(-19_998, 1))]


def test_couplings_that_cancel_do_not_set_the_annealers_cold_end(solve, budget):
    # The couplings of the pair are 0.2, 0.4 and -0.6, which do not add up to 0 in floats.
    terms = [term({0: 1, 1: 1}, "0.1", target=1), term({0: 1, 1: 1}, "0.2", target=1)]
    message = program([20, 30], [(0, 1, 6)], scale=1, terms=terms, reads=1)

    assert read_model(message).sparse()[1][2].size == 0
    assert solve(Ocean("sa", budget()), message)["details"]["beta_cold"] < 10


@pytest.mark.parametrize("products", [[(1, 0, 1)], [(1, 1, 1)], [(-1, 1, 1)], [(0, 2, 1)], [(0, 1, 1), (0, 1, 2)]])
def test_a_job_with_unsound_products_fails(solve, budget, products):
    result = solve(Function(lambda _: ["000"], budget()), program([1, 2], products, slack=1))

    assert (result["status"], "product" in result["message"]) == ("failed", True)


def test_a_program_without_its_objective_fails(solve, budget):
    message = job(RAW)
    message["model"]["objective"] = None

    assert "objective does not fit" in solve(Function(lambda _: ["00000"], budget()), message)["message"]


@pytest.mark.parametrize(
    ("kind", "name", "settings"),
    [
        ("sampler", "sa", {"reads": 100, "sweeps": 100}),
        ("sampler", "tabu", {"reads": 16}),
        ("backend", "aer", {"shots": 10_000, "optimizer": "none"}),
        ("function", f"{ROOT}/examples/descent.py:solve", {"reads": 300}),
    ],
    ids=["sa", "tabu", "aer", "descent"],
)
def test_every_solver_finds_the_ground_state(solve, budget, kind, name, settings):
    solver = Choice(kind, name, budget()).load()
    for message in [*(job(each, **settings) for each in PROGRAMS), program([-3], constant=2, **settings)]:
        result, model = solve(solver, message), message["model"]

        assert result["status"] == "ok", result["message"]
        least = min(energy(message, z) for z in all_states(model["variables"]))
        assert Fraction(result["readout"]["lowest"]["energy"]) == least
        assert result["groupLambdas"] == model["groupLambdas"]


@pytest.mark.parametrize("name", PROGRAMS)
def test_the_circuit_turns_each_state_by_its_energy_and_angles_scale_with_the_spread(name):
    message, gammas, betas = job(name), [0.07, 0.11], [-0.5, -0.2]
    size = message["model"]["variables"]
    energies = np.array([float(energy(message, z)) for z in all_states(size)])
    state = np.full(1 << size, 2 ** (-size / 2), dtype=complex)
    for gamma, beta in zip(gammas, betas, strict=True):
        state *= np.exp(-1j * gamma * energies)
        for qubit in range(size):
            state = np.cos(beta) * state - 1j * np.sin(beta) * state[np.arange(1 << size) ^ 1 << qubit]
    ansatz = Ansatz(read_model(message), 2)

    found = Statevector(ansatz.bind(ansatz.circuit, np.array(gammas + betas))).probabilities()
    assert found == pytest.approx(np.abs(state) ** 2)
    assert (ansatz.constant, ansatz.spread) == pytest.approx((energies.mean(), energies.std()))


@pytest.fixture(scope="module")
def torus():
    """The cut of a 100 x 200 torus, whose 40,000 edges can all be cut."""
    edges = [(i, (i + 200) % 20_000) for i in range(20_000)] + [(i, i - i % 200 + (i + 1) % 200) for i in range(20_000)]
    return program([4] * 20_000, [(*sorted(edge), -2) for edge in edges], reads=2, sweeps=30)


def test_a_large_sparse_qubo_reaches_the_annealer(solve, budget, torus):
    lowest = solve(Ocean("sa", budget()), torus)["readout"]["lowest"]

    assert -40_000 <= int(lowest["energy"]) == energy(torus, lowest["state"]) < -34_000


@pytest.mark.parametrize(
    ("kind", "name", "reason"),
    [
        ("sampler", "tabu", "10000 of tabu search"),
        ("sampler", f"{FUNCTIONS}:dwave_fake", "32 qubits"),
        ("backend", "aer", "20000 qubits are more"),
    ],
    ids=["tabu", "qpu", "aer"],
)
def test_a_solver_that_cannot_take_a_large_qubo_skips_it_at_no_cost(solve, budget, torus, kind, name, reason):
    cap = budget(max_jobs=1)
    result = solve(Choice(kind, name, cap).load(), torus | {"job": torus["job"] | {"settings": {}}})

    assert (result["status"], cap.spent()) == ("skipped", (0, 0))
    assert reason in result["message"]


def test_lists_that_would_exhaust_memory_are_skipped(monkeypatch):
    with pytest.raises(Skip, match="more than the worker's 50000000 couplings"):
        read_model(program([1] * 10_001, terms=[term(dict.fromkeys(range(10_001), 1), "1")])).sparse()
    with pytest.raises(Skip, match="2000000001 variables"):
        read_model(program([1], slack=2_000_000_000)).sparse()
    monkeypatch.setattr(model_module, "_MAX_COUPLINGS", 4)
    with pytest.raises(Skip, match="more than the worker's 4 couplings"):
        read_model(job(RAW)).sparse()
