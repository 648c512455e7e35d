"""Whole jobs: beside Qiskit, over the paper's testbed, on two threads, and at 30 qubits."""

import itertools
import math
import statistics
import time
from collections import defaultdict

import numpy as np
from numpy.typing import NDArray
from product import Problem, Qgrid
from qiskit_aer import AerSimulator
from scipy.optimize import minimize
from simulators import in_blocks, to_qiskit
from tables import heading, milliseconds, require, row

MDKP = Problem("MDKP", 6, 4, 22)


def qiskit_job(qgrid: Qgrid, threads: int) -> tuple[float, int, float]:
    """Seconds, evaluations and expectation of one layer, from qgrid's start with qgrid's scaling and tolerance."""
    model = qgrid.ask("model", MDKP)
    gates = in_blocks(qgrid.gates(MDKP, "gammas=0.5 betas=0.5"), 2)
    # Qiskit's Estimator takes a sweep of the state for each Pauli term. A table of energies, made off the clock, is
    # several times quicker.
    spins = [1 - 2 * (np.arange(1 << MDKP.qubits) >> qubit & 1).astype(np.int8) for qubit in range(MDKP.qubits)]
    terms = [gate for gate in gates if gate["gate"] in ("rz", "zz")]
    energies = sum(float(term["rotation"]) * math.prod(spins[qubit] for qubit in term["targets"]) for term in terms)
    simulator = AerSimulator(method="statevector", precision="single", max_parallel_threads=threads)

    def evaluate(point: NDArray[np.float64], shots: int = 0) -> float:
        gamma, beta = 1.2 * point[0] / model["spread"], 0.3 * point[1]
        scale = {"rz": 2 * gamma, "zz": 2 * gamma, "rx": 2 * beta}
        scaled = [{**g, "rotation": g["rotation"] * scale[g["gate"]]} if "rotation" in g else g for g in gates]
        circuit = to_qiskit(MDKP.qubits, scaled)
        if shots:
            circuit.measure_all()
            return float(sum(simulator.run(circuit, shots=shots).result().get_counts().values()))
        circuit.save_statevector()
        return float(np.abs(np.asarray(simulator.run(circuit, shots=1).result().get_statevector())) ** 2 @ energies)

    start = time.perf_counter()
    found = minimize(evaluate, [1.0, -1.0], method="COBYLA", tol=1e-4, options={"rhobeg": 0.4, "maxiter": 100})
    require(evaluate(found.x, shots=1000) == 1000, "Aer lost shots")
    return time.perf_counter() - start, found.nfev, model["constant"] + found.fun


def job(threads: int) -> None:
    with Qgrid() as qgrid:
        ours = [qgrid.ask("solve", MDKP, f"threads={threads}") for _ in range(300)]
        seconds, evaluations, expectation = qiskit_job(qgrid, threads)
    require(abs(ours[0]["expectation"] / expectation - 1) < 1e-3, f"Qiskit reached {expectation}, qgrid {ours[0]}")
    title = f"{MDKP}, 22 qubits, one layer, COBYLA, then 1,000 shots. Threads: {threads}."
    heading(title, "", "Milliseconds", "Evaluations", "Expectation", "Times as fast")
    row("Qiskit with Aer", milliseconds(seconds), evaluations, f"{expectation:.2f}", 1)
    warm = statistics.median(result["seconds"] for result in ours)
    for name, taken in ("qgrid, first job of a JVM", ours[0]["seconds"]), ("qgrid, median of 300", warm):
        row(
            name,
            milliseconds(taken),
            ours[0]["evaluations"],
            f"{ours[0]['expectation']:.2f}",
            f"{seconds / taken:,.0f}",
        )


def testbed(threads: int) -> None:
    by_qubits = defaultdict(list)
    sizes = itertools.product(range(1, 11), ["MDKP", "MUKP"], range(3, 7), [2, 3, 4])
    problems = [Problem(variant, items, constraints, number=number) for number, variant, items, constraints in sizes]
    with Qgrid() as qgrid:
        # The first round warms the JVM up.
        results = [qgrid.ask("solve", problem, f"max-qubits=28 threads={threads}") for problem in 2 * problems]
    for result in filter(None, results[len(problems) :]):
        by_qubits[next(top for top in (19, 23, 26, 28) if result["qubits"] <= top)].append(result["seconds"])
    heading(f"One-layer jobs on the 240 instances. Threads: {threads}.", "Qubits up to", "Jobs", "Mean milliseconds")
    for top, times in sorted(by_qubits.items()):
        row(top, len(times), milliseconds(statistics.mean(times)))
    print(f"\nAt that rate 51 multipliers take {51 * sum(map(sum, by_qubits.values())):.0f} s.")


def scaling(_: int) -> None:
    problem = Problem("MUKP", 3, 3, 24)
    heading("24 qubits, in milliseconds.", "", "One thread", "Two threads", "Ratio")
    with Qgrid() as qgrid:
        layers = [[qgrid.ask("layer", problem, f"threads={count}") for count in (1, 2)] for _ in range(3)]
        settings = "layers=2 max-evaluations=40"
        qgrid.ask("solve", problem, f"{settings} threads=2")  # warms the JVM up
        results = [qgrid.ask("solve", problem, f"{settings} threads={count}") for count in (1, 2)]
    jobs = [result.pop("seconds") for result in results]
    require(results[0] == results[1], "two threads changed the result")
    for name, (one, two) in ("A layer", np.min(layers, axis=0)), ("A job of 2 layers and 40 evaluations", jobs):
        row(name, milliseconds(one), milliseconds(two), f"{one / two:.2f}")


def memory(threads: int) -> None:
    with Qgrid() as qgrid:
        result = qgrid.ask(
            "solve", Problem("MUKP", 6, 5, 30, "unbalanced"), f"layers=2 optimizer=none threads={threads}"
        )
    if not result:
        print("\n30 qubits do not fit in this machine's memory.")
        return
    sampled = sum(result["revenues"].values()) / 1000
    require(abs(sampled - result["exact_p_feasible"]) < 0.06, f"{sampled} of the shots are feasible, against {result}")
    title = f"30 qubits, two fixed layers, 1,000 shots and the exact shares. Threads: {threads}."
    heading(title, "Seconds", "The process's peak memory", "Bytes an amplitude")
    row(f"{result['seconds']:.1f}", f"{qgrid.peak_bytes / 2**30:.2f} GiB", f"{qgrid.peak_bytes / 2**30:.2f}")
