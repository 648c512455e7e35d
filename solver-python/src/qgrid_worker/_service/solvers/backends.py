"""Qiskit backends, and how each vendor's runs a circuit."""

import contextlib
import os
import signal
from collections.abc import Iterator
from typing import Any

from qiskit_aer import AerSimulator

from qgrid_worker._service.errors import InputError
from qgrid_worker._service.solvers import find_callable

# qiskit-ionq reports this size, and at most warns, for a device that it could not look up.
_IONQ_FALLBACK_QUBITS = 4


def open_backend(name: str) -> Any:
    """Each SDK finds its own credentials."""
    vendor, _, device = name.partition(":")
    if name == "aer":
        return AerSimulator(method="statevector")
    if vendor == "ibm":
        from qiskit_ibm_runtime import QiskitRuntimeService

        return QiskitRuntimeService().backend(device)
    if vendor == "ionq":
        from qiskit_ionq import IonQProvider

        provider = IonQProvider()
        if not provider.credentials["token"]:
            raise InputError("there is no IonQ token; set QISKIT_IONQ_API_TOKEN")
        backend = provider.get_backend(device)
        if backend.num_qubits == _IONQ_FALLBACK_QUBITS:
            raise InputError(f"IonQ did not describe {device}; check its name and the connection")
        return backend
    return find_callable(name)()


def measure(backend: Any, circuit: Any, shots: int, seed: int, threads: int) -> dict[str, int]:
    """Runs a transpiled circuit. The keys of the counts are Qiskit's: the first qubit is the last character."""
    if type(backend).__module__.startswith("qiskit_ibm_runtime."):
        return _measure_at_ibm(backend, circuit, shots, seed)
    offered = {"seed_simulator": seed, "sampler_seed": seed, "max_parallel_threads": threads}
    options = {name: value for name, value in offered.items() if hasattr(backend.options, name)}
    job = backend.run(circuit, shots=shots, **options)
    with _withdrawn_on_termination(job):
        return dict(job.result().get_counts())


def _measure_at_ibm(backend: Any, circuit: Any, shots: int, seed: int) -> dict[str, int]:
    """IBM's devices run circuits only through a primitive."""
    from qiskit_ibm_runtime import IBMBackend, SamplerV2

    options = {} if isinstance(backend, IBMBackend) else {"simulator": {"seed_simulator": seed}}
    job = SamplerV2(mode=backend, options=options).run([circuit], shots=shots)
    with _withdrawn_on_termination(job):
        return dict(job.result()[0].data.meas.get_counts())


@contextlib.contextmanager
def _withdrawn_on_termination(job: Any) -> Iterator[None]:
    """A circuit that stayed in a vendor's queue would be paid for, and nobody would read its result."""

    def withdraw(*_: object) -> None:
        try:
            job.cancel()
        finally:
            os._exit(0)

    before = signal.signal(signal.SIGTERM, withdraw)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)
