"""Minor embedding that a seed fixes. Its effort is counted in passes over the variables, never in seconds."""

from typing import Any

import minorminer
from minorminer import busclique

from qgrid_worker import Skip, Task

Embedding = dict[int, list[int]]
"""For each variable, the connected chain of qubits that stands for it."""

# A pass of the search takes time in proportion to the QUBO's size, its variables plus its couplings. The search gets
# _SEARCH_EFFORT / size passes, and is not begun with fewer than _FEWEST_PASSES.
_SEARCH_EFFORT = 60_000
_FEWEST_PASSES = 10
_PASSES_PER_TRY = 100

# With more couplings for each variable than this, the search is slow and seldom gives shorter chains than a clique has.
_SPARSE_COUPLINGS = 6

# Asked for a clique of 5 to 8 on Zephyr, minorminer 0.2.22 allocates memory until none is left.
_SMALLEST_CLIQUE = 9

# minorminer stops after 1000 s unless told otherwise, and adds its timeout to a clock of 64-bit nanoseconds.
_NO_TIMEOUT = 1e9


def embed(bqm: Any, graph: Any, task: Task) -> Embedding | None:
    """The embedding in a Pegasus or Zephyr graph with the shortest longest chain, and then the fewest qubits.

    The candidates are a clique's chains, shortened, and the result of minorminer's search. Raises Skip where there is
    neither. Gives None after the job's time limit, since the clock may then have changed the answer.
    """
    variables, couplings = bqm.num_variables, bqm.num_interactions
    passes = _SEARCH_EFFORT // (variables + couplings)
    candidates = []
    if clique := _clique(variables, graph):
        shortening = {"initial_chains": clique, "skip_initialization": True, "chainlength_patience": 1}
        candidates.append(_run_minorminer(bqm, graph, task, **shortening))
    elif passes < _FEWEST_PASSES:
        raise _no_embedding(bqm, f"a search takes at most {_SEARCH_EFFORT // _FEWEST_PASSES} of both together")
    if not clique or couplings <= _SPARSE_COUPLINGS * variables:
        tries = 1 + passes // _PASSES_PER_TRY
        search = {"tries": tries, "inner_rounds": passes // tries, "chainlength_patience": 2}
        candidates.append(_run_minorminer(bqm, graph, task, **search))
    if not task.seconds_left():
        return None
    if not any(candidates):
        raise _no_embedding(bqm, f"a search of up to {passes} passes found none")
    return min(filter(None, candidates), key=_longest_chain_and_qubits)


def _clique(variables: int, graph: Any) -> Embedding:
    """Chains that all touch each other, or nothing if the graph holds too few."""
    # With its cache, minorminer would keep files in the user's home folder.
    chains = busclique.find_clique_embedding(max(variables, _SMALLEST_CLIQUE), graph, seed=0, use_cache=False)
    return {variable: chain for variable, chain in chains.items() if variable < variables}


def _run_minorminer(bqm: Any, graph: Any, task: Task, **options: object) -> Embedding:
    """On one thread, and with whole numbers in a fixed order, so that neither timing nor hashing has a say."""
    # A loop on each variable gives a chain also to those that have no coupling.
    source = [*bqm.quadratic, *((variable, variable) for variable in bqm.variables)]
    timeout = min(task.seconds_left(), _NO_TIMEOUT)
    return dict(minorminer.find_embedding(source, graph, random_seed=task.seed, threads=1, timeout=timeout, **options))


def _longest_chain_and_qubits(embedding: Embedding) -> tuple[int, int]:
    lengths = [len(chain) for chain in embedding.values()]
    return max(lengths), sum(lengths)


def _no_embedding(bqm: Any, cause: str) -> Skip:
    return Skip(
        f"no embedding for {bqm.num_variables} variables and {bqm.num_interactions} couplings: the device has no clique"
        f" of that many variables, and {cause}; use a smaller instance, or an encoding with fewer variables"
    )
