"""The time of one layer, beside the peers and the memory bandwidth."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import numpy as np
import simulators
from product import Problem, Qgrid
from simulators import Gates, Prepared
from tables import heading, milliseconds, require, row

PROBLEMS = [Problem("MDKP", 4, 3, 16), Problem("MDKP", 5, 4, 20), Problem("MUKP", 3, 3, 24), Problem("MUKP", 6, 2, 26)]
ANGLES = "gammas=0.003 betas=-0.35"

Builder = Callable[[int, Gates, int, int], Prepared]
PEERS: dict[str, tuple[Builder, list[int]]] = {
    "qsim": (simulators.qsim, [2, 3, 4]),
    "Aer": (simulators.aer, [4, 5]),
}


@dataclass(frozen=True)
class Tuning:
    """A peer with a size of fused gates and an order of the couplings."""

    build: Builder
    fusion: int
    block: int

    def seconds(self, qubits: int, gates: Gates, threads: int) -> float:
        """A layer's circuit less its Hadamards alone, which leaves out allocation and calling overhead."""
        whole = self.build(qubits, simulators.in_blocks(gates, self.block), threads, self.fusion)
        seconds = quickest(whole.run)
        return seconds - quickest(self.build(qubits, gates[:qubits], threads, self.fusion).run)


def quickest(work: Callable[[], object]) -> float:
    """The least of up to five runs, and fewer once a second has passed."""
    times: list[float] = []
    while len(times) < 5 and sum(times) < 1:
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return min(times)


def bandwidth(threads: int) -> float:
    """Bytes read and written a second, scaling 512 MiB in place."""
    parts = np.split(np.ones(1 << 27, np.float32), 16)
    with ThreadPoolExecutor(threads) as pool:
        return (2 << 29) / quickest(lambda: list(pool.map(lambda part: np.multiply(part, -1, out=part), parts)))


def tune(qgrid: Qgrid, name: str, threads: int) -> Tuning:
    """Checks the peer's answer at 16 qubits, and finds its quickest settings at 20."""
    build, fusions = PEERS[name]
    small, medium = PROBLEMS[:2]
    gates = qgrid.gates(medium, ANGLES)
    tunings = [Tuning(build, fusion, block) for fusion in fusions for block in (1, 2)]
    best = min(tunings, key=lambda tuning: tuning.seconds(medium.qubits, gates, threads))
    state = build(small.qubits, simulators.in_blocks(qgrid.gates(small, ANGLES), best.block), threads, best.fusion)
    theirs = np.abs(state.state()) ** 2 @ qgrid.ask("states", small)["energies"]
    # An empty second layer makes qgrid use its state vector.
    ours = qgrid.ask("solve", small, "gammas=0.003,0 betas=-0.35,0")["expectation"]
    require(abs(theirs / ours - 1) < 1e-4, f"{name}'s expectation is {theirs}, qgrid's {ours}")
    return best


def run(threads: int) -> None:
    with Qgrid() as qgrid:
        tunings = {name: tune(qgrid, name, threads) for name in PEERS}
        for _ in range(3):
            qgrid.ask("layer", PROBLEMS[1], f"threads={threads}")
        rate = bandwidth(threads)
        fused = ", ".join(f"{name} {tuning.fusion}" for name, tuning in tunings.items())
        title = f"Milliseconds a layer, threads: {threads}. Memory: {rate / 1e9:.1f} GB/s. Qubits fused: {fused}."
        heading(title, "Qubits", "Couplings", "qgrid", *PEERS, "Fastest peer / qgrid", "Share of bandwidth")
        for problem in PROBLEMS:
            gates = qgrid.gates(problem, ANGLES)
            ours = qgrid.ask("layer", problem, f"threads={threads}")
            theirs = [tuning.seconds(problem.qubits, gates, threads) for tuning in tunings.values()]
            # A layer has to read and write each amplitude's 8 bytes once.
            share = (16 << problem.qubits) / ours / rate
            couplings = sum(gate["gate"] == "zz" for gate in gates)
            times = map(milliseconds, [ours, *theirs])
            row(problem.qubits, couplings, *times, f"{min(theirs) / ours:.1f}", f"{share:.0%}")
