"""The one warm `qgrid anneal` process that all samplers share. AnnealProtocol.java describes the messages."""

import atexit
import os
import struct
import threading
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import QgridError
from ._process import Process

SCHEDULES = ("geometric", "linear", "custom")

_VERSION = 1
_GREETING = f"qgrid anneal {_VERSION}\n".encode()
_MAX_REQUEST_BYTES = 2_000_000_000
_REPLY_HEADER = struct.Struct("<qq")
_SUMMARY = struct.Struct("<ddq")

_lock = threading.Lock()
_warm: Process | None = None


@dataclass(frozen=True)
class Request:
    """Minimise `linear . z + sum of coupling * z[first] * z[second]` over bits z."""

    linear: NDArray[np.float64]
    first: NDArray[np.integer[Any]]
    second: NDArray[np.integer[Any]]
    coupling: NDArray[np.float64]
    seed: int
    reads: int
    sweeps: int
    sweeps_per_beta: int
    schedule: str
    # Empty for the default range, the two ends of a range, or all those of a custom schedule.
    betas: NDArray[np.float64]
    # A row for each of the first reads.
    initial_bits: NDArray[np.bool_]


@dataclass(frozen=True)
class Reply:
    bits: NDArray[np.int8]
    beta_range: list[float]
    nanoseconds: int


def anneal(request: Request) -> Reply:
    """Raises ValueError where the annealer refuses an argument."""
    message = _encode(request)
    with _lock:
        refused, body = _exchange(message)
    if refused:
        raise ValueError(body.decode())
    hot, cold, nanoseconds = _SUMMARY.unpack_from(body)
    packed = np.frombuffer(body, np.uint8, offset=_SUMMARY.size).reshape(request.reads, -1)
    bits = np.unpackbits(packed, axis=1, count=len(request.linear), bitorder="little")
    return Reply(bits.view(np.int8), [hot, cold], nanoseconds)


def _exchange(message: bytes) -> tuple[int, bytearray]:
    """A process from an earlier call may have died since, so the request is then repeated with a new one."""
    global _warm
    try:
        reply = None if _warm is None else _ask(_warm, message)
        if reply is None:
            _stop()
            _warm = Process("anneal", [f"--protocol={_VERSION}"])
            _await_greeting(_warm)
            reply = _ask(_warm, message)
            if reply is None:
                raise QgridError(_warm.message())
        return reply
    except BaseException:
        # After an interrupt it would go on annealing, and its reply would be taken for the next one.
        _stop()
        raise


def _await_greeting(process: Process) -> None:
    greeting = process.read(len(_GREETING))
    if not greeting:
        raise QgridError(process.message())
    if greeting != _GREETING:
        raise QgridError(f"qgrid anneal starts with {bytes(greeting)!r}; does QGRID_JAVA_OPTS make Java print that?")


def _ask(process: Process, message: bytes) -> tuple[int, bytearray] | None:
    """Whether the request was refused, and the reply's body. None if the process ended first."""
    process.write(message)
    header = process.read(_REPLY_HEADER.size)
    if len(header) < _REPLY_HEADER.size:
        return None
    refused, size = _REPLY_HEADER.unpack(header)
    body = process.read(size)
    if len(body) < size:
        return None
    process.show_notices()
    return refused, body


def _encode(request: Request) -> bytes:
    packed = np.packbits(request.initial_bits, axis=1, bitorder="little")
    words = np.zeros((len(packed), -(-packed.shape[1] // 8) * 8), np.uint8)
    words[:, : packed.shape[1]] = packed
    schedule = SCHEDULES.index(request.schedule)
    parts = [struct.pack("<qiiii", request.seed, request.reads, request.sweeps, request.sweeps_per_beta, schedule)]
    for values, kind in (
        (request.linear, "<f8"),
        (request.first, "<i4"),
        (request.second, "<i4"),
        (request.coupling, "<f8"),
        (request.betas, "<f8"),
        (words.ravel().view("<i8"), "<i8"),
    ):
        parts += [struct.pack("<i", len(values)), np.asarray(values, kind).tobytes()]
    size = sum(map(len, parts))
    if size > _MAX_REQUEST_BYTES:
        raise ValueError(f"the model and its initial states take {size:,} bytes, and the limit is 2 GB")
    return b"".join([struct.pack("<i", size), *parts])


@atexit.register
def _stop() -> None:
    global _warm
    process, _warm = _warm, None
    if process is not None:
        process.stop(seconds=0)


def _forget_after_fork() -> None:
    """A forked child starts a process of its own, and the thread that held the lock is not there to release it."""
    global _lock, _warm
    _lock, _warm = threading.Lock(), None


os.register_at_fork(after_in_child=_forget_after_fork)
