"""An annealing device that needs no account: simulated annealing on the qubits of a flawless D-Wave graph."""

from collections.abc import Callable
from typing import Any

import dimod
from dwave.graphs import pegasus_graph, zephyr_graph
from dwave.samplers import SimulatedAnnealingSampler
from dwave.system import EmbeddingComposite, FixedEmbeddingComposite

from qgrid_worker import Task
from qgrid_worker._service.errors import WorkerError
from qgrid_worker._service.solvers.embedding import embed

# The graphs of an Advantage and of an Advantage2.
_TOPOLOGIES: dict[str, tuple[Callable[[int], Any], int]] = {
    "pegasus": (pegasus_graph, 16),
    "zephyr": (zephyr_graph, 12),
}


class SimulatedQpu:
    def __init__(self, topology: str) -> None:
        if topology not in _TOPOLOGIES:
            raise WorkerError(f"the topology {topology!r} is not one of {', '.join(_TOPOLOGIES)}")
        make_graph, size = _TOPOLOGIES[topology]
        self._graph = make_graph(size)
        self._annealer = dimod.StructureComposite(
            SimulatedAnnealingSampler(), list(self._graph.nodes), list(self._graph.edges)
        )
        self.label = f"sa:{topology}-{size}"
        self.qubits = len(self._graph)
        self.sampler = EmbeddingComposite(self._annealer)
        """Takes the parameters that each job's sampler takes."""

    def sampler_for_job(self, bqm: Any, task: Task) -> Any:
        """One whose calls share an embedding, or None if the time limit passed before that was found."""
        embedding = embed(bqm, self._graph, task)
        return None if embedding is None else FixedEmbeddingComposite(self._annealer, embedding)
