"""`ocean` with a `topology`: minor embedding, and simulated annealing of the physical qubits."""

import itertools
import json
import subprocess
import sys
from fractions import Fraction
from pathlib import Path

import dimod
import dwave.system
import minorminer
import pytest
from dwave.embedding import verify_embedding
from dwave.embedding.chain_strength import uniform_torque_compensation
from dwave.graphs import pegasus_graph, zephyr_graph
from dwave.samplers import SimulatedAnnealingSampler
from dwave.system.testing import MockDWaveSampler
from grid import ENVIRONMENT
from qgrid_worker import Skip, Task
from qgrid_worker._service.budget import Budget
from qgrid_worker._service.model import read_model
from qgrid_worker._service.solvers import ocean as ocean_module
from qgrid_worker._service.solvers.embedding import embed
from qgrid_worker._service.solvers.ocean import Ocean
from vectors import RAW, all_states, energy, job, program

TOPOLOGIES = {"pegasus": "sa:pegasus-16", "zephyr": "sa:zephyr-12"}


@pytest.fixture(scope="module")
def ocean(tmp_path_factory):
    return Ocean("sa", Budget(tmp_path_factory.mktemp("ocean") / "spent"))


@pytest.fixture
def annealed(monkeypatch):
    """The model and the answer of each call that reaches the annealer."""
    calls, original = [], SimulatedAnnealingSampler.sample

    def noting(self, bqm, **options):
        answer = original(self, bqm, **options)
        calls.append((bqm, answer.copy()))
        return answer

    monkeypatch.setattr(SimulatedAnnealingSampler, "sample", noting)
    return calls


def clique(size):
    return list(itertools.combinations(range(size), 2))


def ring(size):
    return [(i, i + 1) for i in range(size - 1)] + [(0, size - 1)]


def coupled(size, pairs, **settings):
    return program([1] * size, [(*pair, -1) for pair in pairs], **{"reads": 1, "sweeps": 1} | settings)


def bqm_of(message):
    return dimod.BQM.from_numpy_vectors(*read_model(message).sparse(spins=True), dimod.SPIN)


def embedding_of(size, pairs, graph, seed=1):
    message = coupled(size, pairs)
    return embed(bqm_of(message), graph, Task(read_model(message), {}, seed))


@pytest.mark.parametrize("topology", TOPOLOGIES)
@pytest.mark.parametrize("name", ["first variable first", "equalities", RAW])
def test_the_ground_state_is_found_and_judged_on_the_jobs_own_qubo(solve, ocean, topology, name):
    message = job(name, topology=topology, reads=200, sweeps=100)
    result = solve(ocean, message)

    assert (result["status"], result["readout"]["samples"]) == ("ok", 200)
    lowest, states = result["readout"]["lowest"], all_states(result["variables"])
    assert Fraction(lowest["energy"]) == energy(message, lowest["state"]) == min(energy(message, z) for z in states)
    assert result["details"]["sampler"] == TOPOLOGIES[topology]
    assert "minorminer" in result["origin"]["runtime"]


@pytest.mark.parametrize(("topology", "graph"), [("pegasus", pegasus_graph(16)), ("zephyr", zephyr_graph(12))])
def test_the_columns_describe_what_was_annealed_over_all_calls(solve, ocean, annealed, monkeypatch, topology, graph):
    monkeypatch.setattr(ocean_module, "_READS_PER_CALL", 30)
    message = job("mukp, binary", topology=topology, chain_strength=7.125, reads=50, sweeps=20)
    details = solve(ocean, message)["details"]

    (physical, first), (again, second) = annealed
    assert physical == again
    assert all(graph.has_edge(*coupler) for coupler in physical.quadratic)
    links = dimod.BQM(dict(physical.linear), {c: j for c, j in physical.quadratic.items() if j == -7.125}, 0, "SPIN")
    chains = list(dimod.traversal.connected_components(links))
    samples = [*first.samples(), *second.samples()]
    broken = sum(len({sample[qubit] for qubit in chain}) > 1 for sample in samples for chain in chains)
    assert (len(chains), len(samples)) == (14, 50)
    assert (details["physical_qubits"], details["longest_chain"]) == (len(physical), max(map(len, chains)))
    assert details["chain_break_fraction"] == pytest.approx(broken / (14 * 50))
    assert details["chain_break_fraction"] > 0
    assert details["chain_strength"] == 7.125


def test_weak_chains_break_and_strong_ones_hold(solve, ocean):
    weak, strong = (
        solve(ocean, job("mukp, binary", topology="pegasus", chain_strength=strength, reads=50, sweeps=50))["details"]
        for strength in (0, 100_000)
    )

    assert weak["chain_break_fraction"] > 0.2
    assert (weak["chain_strength"], strong["chain_break_fraction"]) == (0, 0)


def test_the_default_chain_strength_is_oceans(solve, ocean):
    message = job(topology="zephyr", reads=1)

    assert solve(ocean, message)["details"]["chain_strength"] == uniform_torque_compensation(bqm_of(message))


@pytest.mark.parametrize("topology", TOPOLOGIES)
@pytest.mark.parametrize(("size", "pairs"), [(1, []), (12, [(0, 5), (5, 7)])])
def test_a_qubo_that_fits_the_graph_as_it_is_has_no_chains(solve, ocean, topology, size, pairs):
    message = coupled(size, pairs, topology=topology, chain_strength=3, reads=10, sweeps=50)
    result = solve(ocean, message)

    columns = [result["details"].get(c) for c in ("physical_qubits", "longest_chain", "chain_break_fraction")]
    assert columns == [size, 1, 0]
    assert "chain_strength" not in result["details"]
    assert int(result["readout"]["lowest"]["energy"]) == -size + len(pairs) // 2


@pytest.mark.parametrize(("topology", "longest"), [("pegasus", 7), ("zephyr", 6)])
def test_a_dense_qubo_gets_chains_as_short_as_those_of_the_best_known_clique(solve, ocean, topology, longest):
    assert solve(ocean, coupled(60, clique(60), topology=topology))["details"]["longest_chain"] == longest


@pytest.mark.parametrize("graph", [pegasus_graph(4), zephyr_graph(2)], ids=["pegasus", "zephyr"])
def test_small_cliques_and_sparse_qubos_beyond_any_clique_get_valid_embeddings(graph):
    for size, pairs in [*((size, clique(size)) for size in range(2, 11)), (16, clique(15)), (60, ring(59))]:
        embedding = embedding_of(size, pairs, graph)

        assert sorted(embedding) == list(range(size))
        assert verify_embedding(embedding, dimod.to_networkx_graph(bqm_of(coupled(size, pairs))), graph)


def test_the_seed_chooses_the_embedding():
    first, again, other = (embedding_of(30, ring(30), pegasus_graph(4), seed) for seed in (1 << 47, 1 << 47, 2))

    assert first == again != other


IN_ANOTHER_PROCESS = """
import json, pathlib, sys
from qgrid_worker._service import results
from qgrid_worker._service.budget import Budget
from qgrid_worker._service.solvers.ocean import Ocean
from vectors import job

def refuse_connections(event, _):
    if event in ("socket.connect", "socket.getaddrinfo", "socket.gethostbyname", "socket.sendto"):
        print(event, flush=True)
        raise PermissionError(event)

sys.addaudithook(refuse_connections)
result = results.solve(Ocean("sa", Budget(pathlib.Path("spent"))), job(**json.loads(sys.argv[1])), 8)
print(json.dumps([result["readout"], result["details"]]))
"""


def test_another_process_gives_the_same_result_with_no_account_connection_or_file(solve, ocean, tmp_path):
    given = {"name": "mukp, one-hot", "seed": 1 << 47, "topology": "pegasus", "reads": 20, "sweeps": 5}
    other = solve(ocean, job(**given | {"seed": 2}))
    here = solve(ocean, job(**given))
    inherited = {name: value for name, value in ENVIRONMENT.items() if not name.startswith(("DWAVE_", "XDG_"))}
    there = subprocess.run(
        [sys.executable, "-c", IN_ANOTHER_PROCESS, json.dumps(given)],
        cwd=Path(__file__).parent,
        env=inherited | {"HOME": str(tmp_path), "PYTHONHASHSEED": "4321"},
        stdout=subprocess.PIPE,
        check=True,
    )

    assert json.loads(there.stdout) == [here["readout"], here["details"]]
    assert here["readout"] != other["readout"]
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(("settings", "least", "most"), [({}, 1e9, 1e9), ({"time_limit": 500}, 400, 500)])
def test_only_the_jobs_time_limit_can_stop_the_embedder(solve, ocean, monkeypatch, settings, least, most):
    calls, original = [], minorminer.find_embedding
    monkeypatch.setattr(minorminer, "find_embedding", lambda *a, **k: calls.append(k) or original(*a, **k))

    assert solve(ocean, job(topology="pegasus", reads=1, **settings), threads=8)["status"] == "ok"
    assert [least <= call["timeout"] <= most and call["threads"] == 1 for call in calls] == [True, True]


def test_a_time_limit_that_passes_before_the_embedding_is_found_gives_no_samples(solve, ocean):
    result = solve(ocean, job(topology="pegasus", reads=1, time_limit=0))

    assert (result["status"], result["readout"]) == ("time-limit", None)


def test_a_time_limit_that_passes_later_gives_the_reads_so_far(solve, ocean, monkeypatch, annealed):
    answers = itertools.count()
    # The embedder asks three times, and then the annealer asks after each read.
    monkeypatch.setattr(Task, "seconds_left", lambda _: 100 if next(answers) < 10 else 0)
    result = solve(ocean, job(topology="pegasus", reads=1000, time_limit=100))

    assert result["status"] == "time-limit"
    assert 0 < result["readout"]["samples"] == result["details"]["reads_finished"] < 1000


@pytest.mark.parametrize(
    ("topology", "size", "pairs", "reason"),
    [
        ("pegasus", 5641, [], "5641 variables are more than the 5640 qubits of sa:pegasus-16"),
        ("zephyr", 4801, [], "4801 variables are more than the 4800 qubits of sa:zephyr-12"),
        ("pegasus", 181, clique(181), "no embedding for 181 variables and 16290 couplings"),
        ("zephyr", 185, clique(185), "a search takes at most 6000 of both together"),
    ],
    ids=["pegasus-qubits", "zephyr-qubits", "pegasus-clique", "zephyr-clique"],
)
def test_a_qubo_that_is_too_large_is_skipped_without_a_search(solve, ocean, monkeypatch, topology, size, pairs, reason):
    monkeypatch.delattr(minorminer, "find_embedding")
    result = solve(ocean, coupled(size, pairs, topology=topology))

    assert result["status"] == "skipped"
    assert reason in result["message"]


def test_a_search_that_cannot_succeed_ends_after_its_passes():
    with pytest.raises(Skip, match=r"no embedding for 30 variables and 435 couplings.* 129 passes found none"):
        embedding_of(30, clique(30), pegasus_graph(2))


def test_it_costs_nothing_against_a_cap(solve, budget):
    cap = budget(max_jobs=0, max_shots=0)

    assert solve(Ocean("sa", cap), job(topology="zephyr", reads=10))["status"] == "ok"
    assert not cap.account.exists()


@pytest.mark.parametrize("sampler", ["tabu", "dwave"])
def test_another_sampler_refuses_a_topology_and_spends_nothing(solve, budget, monkeypatch, sampler):
    monkeypatch.setattr(dwave.system, "DWaveSampler", MockDWaveSampler)
    cap = budget(max_jobs=1)
    result = solve(Ocean(sampler, cap), job(topology="pegasus"))

    assert (result["status"], cap.spent()) == ("failed", (0, 0))
    assert "has no setting 'topology'" in result["message"]


@pytest.mark.parametrize(
    ("settings", "cause"),
    [
        ({"topology": "chimera"}, "the topology 'chimera' is not one of pegasus, zephyr"),
        ({"topology": "pegasus", "annealing_time": 20}, "sa:pegasus-16, has no setting 'annealing-time'"),
        ({"chain_strength": 1}, "sa, has no setting 'chain-strength'"),
    ],
)
def test_a_setting_that_would_do_nothing_is_refused(solve, ocean, settings, cause):
    result = solve(ocean, job(**settings))

    assert result["status"] == "failed"
    assert cause in result["message"]


def test_an_installation_without_the_embedder_still_anneals_and_says_what_to_install(solve, budget, monkeypatch):
    monkeypatch.delitem(sys.modules, "qgrid_worker._service.solvers.simulated_qpu", raising=False)
    monkeypatch.setitem(sys.modules, "dwave.system", None)
    ocean = Ocean("sa", budget())

    assert solve(ocean, job(reads=1))["status"] == "ok"
    assert solve(ocean, job(topology="pegasus"))["message"] == (
        "a topology needs the module dwave.system; in qgrid's folder run: pip install './solver-python[ocean]'"
    )
