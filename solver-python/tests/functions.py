"""What the tests give to workers as a user's own code."""

import os
import signal
import subprocess
import time
from pathlib import Path
from types import SimpleNamespace


def scripted(task):
    """Notes its start, does as the setting `act` says, and returns the ground state of the tests' default job."""
    act = task.settings.get("act")
    processes = [os.getpid()]
    if act == "spin":
        processes.append(subprocess.Popen(["sleep", "300"]).pid)
        signal.signal(signal.SIGTERM, signal.SIG_IGN)
    with Path(f"started-{task.settings['number']}").open("a") as file:
        print(*processes, file=file)
    if act == "spin":
        # C code that never lets another thread of this process run.
        sum(range(10**11))
    if act == "die":
        os.kill(os.getpid(), signal.SIGKILL)
    if act == "leak":
        raise PermissionError(f"the token {os.environ['VENDOR_API_TOKEN']} has expired")
    if act == "bloat":
        task.details["padding"] = "x" * int(task.settings["bytes"])
    while act == "wait" and not Path("released").exists():
        time.sleep(0.02)
    return ["10011"]


def unreachable_sampler():
    def sample(_, num_reads):
        raise ConnectionError(f"{num_reads} reads got no answer")

    return SimpleNamespace(parameters={}, sample=sample)


def dwave_fake():
    from dwave.system import EmbeddingComposite
    from dwave.system.testing import MockDWaveSampler

    return EmbeddingComposite(MockDWaveSampler(topology_type="chimera", topology_shape=[2, 2, 4]))
